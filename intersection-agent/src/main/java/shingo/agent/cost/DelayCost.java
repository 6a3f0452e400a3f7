package shingo.agent.cost;

import shingo.agent.control.Arrival;

/**
 * What it costs to serve one arrival late, in seconds of a petrol car's idling. A search asks for
 * that thousands of times, so all that it needs is worked out beforehand, into an object that is
 * filled in again for every decision.
 */
public final class DelayCost {
  /** A delay of this length takes all of a vehicle's speed. A shorter one takes its share. */
  private static final double FULL_STOP_SECONDS = 3;

  /** How much of the wait at the next signal counts here. That signal will adapt to the rest. */
  private static final double ONWARD_WEIGHT = 0.8;

  /** To cross later than pledged costs as much as if so many waited. */
  private static final double BROKEN_PLEDGE_PER_SECOND = 50;

  private static final byte[] NO_OUTLOOK = {};

  private double pledged;
  private double perSecond;
  private double perSquare;
  private double perStop;

  private byte[] onwardWaits = NO_OUTLOOK;
  private double onwardShiftSeconds;

  /** Makes it the cost of somebody who counts for so many idling cars, and loses this by a stop. */
  public void set(VehicleCosts costs, double weight, double waitedSeconds, double stop) {
    perSecond = weight * (1 + costs.impatience() * waitedSeconds);
    perSquare = weight * costs.impatience() / 2;
    perStop = stop;

    pledged = Double.POSITIVE_INFINITY;
    onwardWaits = NO_OUTLOOK;
  }

  /**
   * Makes it the cost of an arrival.
   *
   * @param pressure what it counts for, from the room behind it and ahead of it
   * @param pledgedSeconds by when it has been told that it will cross, or infinite
   */
  public void set(VehicleCosts costs, Arrival one, double pressure, double pledgedSeconds) {
    double share = one.share();
    boolean priority = one.priority() > 0;
    // A vehicle that has to slow for its turn loses less by stopping.
    double speedMps = Math.min(one.speedMps(), one.link().movement().speedMps());
    set(
        costs,
        share * (priority ? one.priority() : pressure * costs.idleWeight(one.vehicleClass())),
        one.waitedSeconds(),
        share
            * (priority ? 1 : Math.min(1, pressure))
            * costs.stop(one.vehicleClass(), speedMps, Math.max(1, one.priority())));

    pledged = pledgedSeconds;
    Arrival.Onward onward = one.onward();
    if (onward != null) {
      onwardWaits = onward.waitSeconds();
      onwardShiftSeconds = onward.shiftSeconds();
    }
  }

  /** The cost of this delay alone. Each part is small enough for the compiler to inline. */
  public double of(double delay) {
    return delay * (perSecond + delay * perSquare)
        + (delay < FULL_STOP_SECONDS ? perStop * (delay * (1 / FULL_STOP_SECONDS)) : perStop);
  }

  /** The cost of crossing at this time from now, with this delay. */
  public double of(double delay, double passSeconds) {
    return of(delay)
        + (passSeconds > pledged ? BROKEN_PLEDGE_PER_SECOND * (passSeconds - pledged) : 0)
        + (onwardWaits.length > 0 ? onward(passSeconds) : 0);
  }

  /** Beyond the next signal's outlook, its last wait holds. */
  private double onward(double passSeconds) {
    int second = (int) (passSeconds + onwardShiftSeconds);
    return ONWARD_WEIGHT * onwardWaits[Math.max(0, Math.min(onwardWaits.length - 1, second))];
  }
}
