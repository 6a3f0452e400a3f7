package shingo.agent.control;

import java.util.List;
import shingo.proto.StageRequest;

/**
 * What a controller wants now, and what it expects to follow.
 *
 * @param plan the stages that it means to ask for, if it looks ahead; the first is the present one
 * @param passSeconds when, from now, it expects each arrival to cross, queue after queue. One that
 *     has NaN, or is beyond the end, is not forecast
 */
public record Decision(StageRequest.Wish wish, List<Change> plan, double[] passSeconds) {
  private static final double[] NOBODY = {};

  /** A change of stage, and when from now it is asked for. */
  public record Change(StageTransition change, int atSeconds) {
    public int stage() {
      return change.stage();
    }
  }

  public static Decision show(int stage) {
    return new Decision(new StageRequest.Show(stage), List.of(), NOBODY);
  }

  public static Decision fixedPlan(long shiftMs) {
    return new Decision(new StageRequest.FixedPlan(shiftMs), List.of(), NOBODY);
  }

  public static Decision planned(List<Change> plan, double[] passSeconds) {
    return new Decision(new StageRequest.Show(plan.get(0).stage()), plan, passSeconds);
  }
}
