package shingo.agent.perception;

/**
 * How far a lane is held up by its own turners, as an expectation. Those who yield fill the room
 * inside the junction and then block the lane. One who has a red light blocks it until that
 * changes.
 */
public final class LaneBlockage {
  /** The mean wait for a gap, in seconds for each opposing vehicle a second, in light traffic. */
  private static final double GAP_WAIT = 20;

  /** An opposing flow that leaves no gaps. */
  private static final double GAPLESS_PER_SECOND = 0.6;

  private double turning;
  private double atRed;

  /**
   * The chance that it still stands as it has been seen to. The longer it has, the slower this
   * fades.
   */
  private double stalled;

  private double stalledSeconds;

  /** The lane has been seen to stand for so long although its light lets it go, or 0. */
  void observe(double seconds) {
    stalled = seconds > 0 ? 1 : 0;
    stalledSeconds = seconds;
  }

  public void copy(LaneBlockage other) {
    turning = other.turning;
    atRed = other.atRed;
    stalled = other.stalled;
    stalledSeconds = other.stalledSeconds;
  }

  /** The lights have changed to these. */
  public void change(LaneMix to) {
    stalled = 0;
    turning = to.yielding() > 0 ? turning : 0;
    atRed = to.open() ? to.red() * (1 - atRed) : 0;
  }

  /** The share of its saturation flow that the lane has now. */
  public double passable(LaneMix mix) {
    double full = turning / (mix.room() + 1);
    return Math.max(0, 1 - (mix.room() > 0 ? full * full : full)) * (1 - atRed) * (1 - stalled);
  }

  /** So many vehicles have come to the stop line in so long, against these flows by queue. */
  public void advance(LaneMix mix, double vehicles, double seconds, double[] leavingPerSecond) {
    if (stalled > 0) {
      stalled *= stalledSeconds / (stalledSeconds + seconds);
    }
    atRed = Math.min(1, atRed + vehicles * mix.red());
    if (mix.yielding() > 0) {
      double opposing = 0;
      for (int queue : mix.opposing()) {
        opposing += leavingPerSecond[queue];
      }
      double waitSeconds = GAP_WAIT * opposing / Math.max(0.1, 1 - opposing / GAPLESS_PER_SECOND);
      turning = (turning + vehicles * mix.yielding()) * waitSeconds / (waitSeconds + seconds);
    }
  }

  /** How many are waiting for a gap or for their own green, at or past the stop line. */
  public double held() {
    return turning + atRed;
  }
}
