package shingo.roadside;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.proto.CycleStatus;
import shingo.roadside.cabinet.SignalState;

/**
 * How a unit stands at one moment.
 *
 * @param problems why it is not doing its work. A silent neighbour or a quiet street is no reason
 * @param state its lights, or null if they are not known
 * @param commanding whether its agent's requests reach the lights
 * @param radioHeard whether any datagram has come in lately
 * @param neighbours by name, whether each has been heard lately
 * @param rank its place in the decision order, or null if it takes no part in one
 * @param announced by neighbour, the vehicles in its plan that it knows from that one's forecast
 * @param cycle null if the signal runs free
 */
public record UnitHealth(
    List<String> problems,
    @Nullable SignalState state,
    boolean commanding,
    boolean radioHeard,
    Map<String, Boolean> neighbours,
    @Nullable Integer rank,
    Map<String, Integer> announced,
    @Nullable CycleStatus cycle) {
  public boolean ready() {
    return problems.isEmpty();
  }
}
