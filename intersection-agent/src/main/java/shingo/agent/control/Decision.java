package shingo.agent.control;

import java.util.IdentityHashMap;
import java.util.List;
import shingo.agent.perception.Arrival;
import shingo.proto.StageRequest;

/**
 * What a controller wants now, and what it expects to follow.
 *
 * @param plan the stages that it means to ask for, if it looks ahead; the first is the present one
 * @param passSeconds when, from now, it expects arrivals to cross; only these are forecast
 */
public record Decision(
    StageRequest.Wish wish, List<Change> plan, IdentityHashMap<Arrival, Double> passSeconds) {
  /** A change of stage, and when from now it is asked for. */
  public record Change(Changeover change, int atSeconds) {
    public int stage() {
      return change.stage();
    }
  }

  public static Decision show(int stage) {
    return new Decision(new StageRequest.Show(stage), List.of(), new IdentityHashMap<>());
  }

  public static Decision fixedPlan(long shiftMs) {
    return new Decision(new StageRequest.FixedPlan(shiftMs), List.of(), new IdentityHashMap<>());
  }

  public static Decision planned(List<Change> plan, IdentityHashMap<Arrival, Double> passSeconds) {
    return new Decision(new StageRequest.Show(plan.get(0).stage()), plan, passSeconds);
  }
}
