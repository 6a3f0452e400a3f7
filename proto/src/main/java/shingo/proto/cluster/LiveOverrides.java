package shingo.proto.cluster;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What somebody who watches a run asks of one signal's tick.
 *
 * @param insight whether the agent is to say why it decided as it did
 * @param loss the share of messages lost, on top of the scenario's own
 * @param cutFrom the neighbours whose messages are all lost
 * @param killed whether the agent is down, as after a crash
 */
public record LiveOverrides(
    boolean insight, OptionalDouble loss, List<Integer> cutFrom, boolean killed) {
  public static final LiveOverrides NONE =
      new LiveOverrides(false, OptionalDouble.empty(), List.of(), false);
}
