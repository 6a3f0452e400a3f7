package shingo.agent.control;

import java.util.List;
import shingo.proto.Forecast;
import shingo.proto.StageRequest;

/**
 * What a controller wants now, and what it expects to follow.
 *
 * @param plan the stages that it means to ask for, if it looks ahead; the first is the present one
 * @param passSeconds when, from now, it expects each arrival to cross, queue after queue. One that
 *     has NaN, or is beyond the end, is not forecast
 * @param standing for how long the controller need not be asked again
 */
public record Decision(
    StageRequest.Wish wish, List<Change> plan, double[] passSeconds, Standing standing) {
  /** How far ahead the dynamic program plans. */
  public static final int HORIZON_SECONDS = 48;

  private static final double[] NOBODY = {};

  /**
   * For how long a decision stands.
   *
   * @param seconds from now until the next is due
   * @param committed whether it stands that long even if the traffic leaves the prediction
   */
  public record Standing(int seconds, boolean committed) {
    /** Neighbours are owed a forecast this often. */
    public static final int LONGEST_SECONDS = (int) (Forecast.REPEAT_MS / 1000);

    public static final Standing ONE_TICK = new Standing(0, false);
  }

  /** One that stands for this tick alone. */
  public Decision(StageRequest.Wish wish, List<Change> plan, double[] passSeconds) {
    this(wish, plan, passSeconds, Standing.ONE_TICK);
  }

  public Decision with(Standing other) {
    return new Decision(wish, plan, passSeconds, other);
  }

  public Decision with(double[] otherPassSeconds) {
    return new Decision(wish, plan, otherPassSeconds, standing);
  }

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
