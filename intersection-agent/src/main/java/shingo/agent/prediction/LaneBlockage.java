package shingo.agent.prediction;

import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;

import shingo.agent.control.Situation;

/**
 * How far a lane is held up by its own turners, as an expectation. Those who yield fill the room
 * inside the junction and then block the lane. One who has a red light blocks it until that
 * changes. The estimator moves it on in the present, and the queue model through a plan.
 */
public final class LaneBlockage {
  /** A larger change in a lane's shares comes from its lights, and not from the estimates. */
  private static final double CHANGED_SHARE = 0.03;

  private double red;
  private double atRed;
  private double turning;
  private double turningIfQueued;

  public Situation.Blockage snapshot() {
    return new Situation.Blockage(red, atRed, turning, turningIfQueued);
  }

  /** How many wait inside the junction for a gap. */
  public double turning() {
    return turning;
  }

  void set(Situation.Blockage to) {
    red = to.red();
    atRed = to.atRed();
    turning = to.turning();
    turningIfQueued = to.turningIfQueued();
  }

  void copy(LaneBlockage other) {
    red = other.red;
    atRed = other.atRed;
    turning = other.turning;
    turningIfQueued = other.turningIfQueued;
  }

  /** The lane now has these lights. One who was held by the last ones is taken to be let go. */
  public void follow(LaneMix mix) {
    turning = mix.yielding() > 0 ? turning : 0;
    turningIfQueued = mix.yielding() > 0 ? turningIfQueued : 0;
    atRed =
        mix.red() == 0 || Math.abs(mix.red() - red) > CHANGED_SHARE
            ? mix.red() * (1 - atRed)
            : atRed;
    red = mix.red();
  }

  /** The chance that a vehicle which finds no queue can drive on. */
  public double passable(LaneMix mix) {
    return passable(mix, turning);
  }

  /** The share of its saturation flow at which a queue leaves now, if there is one. */
  public double dischargeShare(LaneMix mix) {
    return passable(mix, turningIfQueued);
  }

  private double passable(LaneMix mix, double turners) {
    double full = turners == 0 ? 0 : turners / (mix.room() + 1);
    return full >= 1 ? 0 : (1 - (mix.room() > 0 ? full * full : full)) * (1 - atRed);
  }

  /** So many vehicles have come to the stop line in so long. */
  public void advance(LaneMix mix, double vehicles, double seconds, double opposingPerSecond) {
    atRed = QueueModel.least(1, atRed + vehicles * red);
    if (mix.yielding() > 0) {
      double waitSeconds = mix.gapWaitSeconds(opposingPerSecond);
      double staying = waitSeconds / (waitSeconds + seconds);
      double fromQueue =
          QueueModel.later(vehicles, dischargeShare(mix) * seconds / HEADWAY_SECONDS);
      turning = (turning + vehicles * mix.yielding()) * staying;
      turningIfQueued = (turningIfQueued + fromQueue * mix.yielding()) * staying;
    }
  }

  /** How many are waiting inside the junction or at its line, out of the queue. */
  double held() {
    return turning + atRed;
  }
}
