package shingo.sim.observer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.proto.LaneEstimate;
import shingo.proto.StageRequest;
import shingo.road.signal.Lights;

/**
 * One signal in one second of a run, with what its agent believed beside what was so.
 *
 * @param stage the stage that the lights show from this second on, or -1 if they show none
 * @param requested what the agent asked for, if it did
 * @param notes what a user's controller has added, as a JSON object or as no text
 */
public record SignalTrace(
    long timeMs,
    String signal,
    Lights lights,
    int stage,
    StageRequest.@Nullable Wish requested,
    List<Lane> lanes,
    String notes) {
  /** A stop-line lane. It has no estimate where no agent is listening. */
  public record Lane(
      String name, @Nullable LaneEstimate estimate, int trueQueue, double trueFlowPerSecond) {}
}
