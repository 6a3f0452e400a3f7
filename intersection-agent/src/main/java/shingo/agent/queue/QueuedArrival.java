package shingo.agent.queue;

import org.jspecify.annotations.Nullable;
import shingo.agent.control.VehicleCosts;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Situation;
import shingo.agent.site.Site;

/**
 * One arrival or one called crossing as the planner sees it, with what it costs to serve it late. A
 * plan asks for that cost thousands of times, so all that it needs is worked out beforehand. Each
 * {@link PlanningInput} fills in the same objects again for every decision.
 */
public final class QueuedArrival {
  /** A delay of this length takes all of a vehicle's speed. A shorter one takes its share. */
  private static final double FULL_STOP_SECONDS = 3;

  /** A second of waiting costs double once the wait has lasted this long. */
  private static final double PATIENCE_SECONDS = 100;

  /** How much of the wait at the next signal counts here. That signal will adapt to the rest. */
  private static final double ONWARD_WEIGHT = 0.8;

  /** A driver starts braking for a red light this long before the line, for each m/s. */
  private static final double LEAD_SECONDS_PER_MPS = 0.14;

  /** A driver who cannot stop at this rate drives on at amber. */
  private static final double BRAKING_MPS2 = 4.5;

  /** Taken off that use of the amber: a vehicle that was counted on and stops waits a whole red. */
  private static final double AMBER_DOUBT_SECONDS = 0.8;

  /**
   * The share of k that a stop is charged. Most are not full stops from cruising, and k includes
   * time that is counted as delay already.
   */
  private static final double STOP_SHARE = 0.4;

  /** To cross later than pledged, by more than the grace, costs as much as if so many waited. */
  private static final double BROKEN_PLEDGE_PER_SECOND = 50;

  private static final double PLEDGE_GRACE_SECONDS = 1;

  /** A forecast vehicle counts for less than a heard one, because the neighbour may plan again. */
  private static final double FORECAST_TRUST = 0.8;

  /** How long a vehicle is worth holding back from a road that is filling. */
  private static final double HELD_BACK_SECONDS = 50;

  /** A driver who must yield slows to look, even when nobody is coming. In seconds. */
  private static final double PERMITTED_COST = 1.5;

  private static final byte[] NO_OUTLOOK = {};

  public int head;
  public double due;
  public double share;
  public boolean certain;

  /** Both are null for a crossing. */
  @Nullable Arrival arrival;

  Site.@Nullable Link link;

  /** Its exit, if that has little room, or else {@link PlanningInput#NONE}. */
  int exit;

  /** It waits until this queue's next arrival is {@link #blockerClear} or a later one. */
  int blockerQueue;

  int blockerClear;

  /** How long before it crosses its green must begin. */
  double lead;

  /** How far into an amber it still crosses, if nothing has slowed it. */
  double amberUse;

  /** For how long it takes up the stop line, from a queue and at speed. */
  double queuedSeconds;

  private double movingSeconds;

  /** What it costs more to cross without priority. */
  double permittedCost;

  /**
   * What it and all behind it cost if it crosses when due, and only the one ahead holds each up.
   * NaN if a full exit may hold one up too.
   */
  double tailCost;

  private double pledged;
  private double perSecond;
  private double perSquare;
  private double perStop;

  /** What it costs to send it on too soon, into a road that is filling. */
  private double perEarly;

  /** Whether it is held back or pledged, as few are. */
  private boolean timed;

  private byte[] onwardWaits = NO_OUTLOOK;
  private double onwardShiftSeconds;

  /** If it crosses after this, the next signal's outlook has ended, and its last wait holds. */
  private double onwardEndSeconds;

  private double lastOnwardCost;

  QueuedArrival() {}

  void setCrossing(PlannerModel model, int atHead, double walkers, double waitedSeconds) {
    set(model, atHead, 0, 1, walkers, waitedSeconds, 0);
  }

  /**
   * Makes it a vehicle of this queue.
   *
   * @param pledgedSeconds when it has been told that it will cross, or infinite
   */
  void setVehicle(
      PlannerModel model,
      Situation.Approach queue,
      Arrival one,
      double pressure,
      double pledgedSeconds) {
    VehicleCosts costs = model.costs;
    double part = one.share() * (one.source() == Arrival.Source.FORECAST ? FORECAST_TRUST : 1);
    set(
        model,
        one.link().head(),
        one.dueSeconds(),
        part,
        part * (one.priority() > 0 ? one.priority() : costs.idleWeight(one.vehicleClass())),
        one.waitedSeconds(),
        queue.headwaySeconds());
    if (pressure != 1 && one.priority() == 0) {
      perEarly = part * Math.max(0, -pressure);
      perSecond *= Math.max(0, pressure);
      perSquare *= Math.max(0, pressure);
    }
    arrival = one;
    link = one.link();
    certain = one.source() != Arrival.Source.EXPECTED && one.share() > 0.5;
    pledged = Math.max(due, pledgedSeconds) + PLEDGE_GRACE_SECONDS;
    // A vehicle that has to slow for its turn loses less by stopping.
    double speedMps = Math.min(one.speedMps(), one.link().movement().speedMps());
    perStop =
        part
            * (STOP_SHARE * costs.weight(one.vehicleClass()) * costs.stopSeconds(speedMps)
                + Math.max(1, one.priority()) * VehicleCosts.speedingUpSeconds(speedMps));
    amberUse = Math.max(0, speedMps / (2 * BRAKING_MPS2) - AMBER_DOUBT_SECONDS);
    // A driver at speed brakes for a red light well before the line, and a standing one is slow to
    // start.
    lead = Math.max(queue.startUpSeconds(), one.speedMps() * LEAD_SECONDS_PER_MPS);
    timed = perEarly > 0 || pledged < Double.POSITIVE_INFINITY;
    Arrival.Onward onward = one.onward();
    if (onward != null) {
      onwardWaits = onward.waitSeconds();
      onwardShiftSeconds = onward.shiftSeconds();
      onwardEndSeconds = onwardWaits.length - onwardShiftSeconds;
      lastOnwardCost = ONWARD_WEIGHT * onwardWaits[onwardWaits.length - 1];
    }
  }

  private void set(
      PlannerModel model,
      int atHead,
      double dueSeconds,
      double part,
      double weight,
      double waitedSeconds,
      double headwaySeconds) {
    double impatience = model.fairness ? 1 / PATIENCE_SECONDS : 0;
    head = atHead;
    due = dueSeconds;
    share = part;
    certain = true;
    arrival = null;
    link = null;
    exit = PlanningInput.NONE;
    blockerQueue = PlanningInput.NONE;
    lead = 0;
    amberUse = 0;
    queuedSeconds = part * headwaySeconds;
    movingSeconds = part * Situation.Approach.PLATOON_HEADWAY_SECONDS;
    permittedCost = part * PERMITTED_COST;
    pledged = Double.POSITIVE_INFINITY;
    perSecond = weight * (1 + impatience * waitedSeconds);
    perSquare = weight * impatience / 2;
    perStop = 0;
    perEarly = 0;
    timed = false;
    onwardWaits = NO_OUTLOOK;
    onwardShiftSeconds = 0;
    onwardEndSeconds = Double.NEGATIVE_INFINITY;
    lastOnwardCost = 0;
  }

  /** Whether it is better held back, because the road that it is bound for is filling. */
  public boolean heldBack() {
    return perEarly > 0;
  }

  /** When the next of its queue may cross, if it crosses at this time. */
  double freesAt(double passSeconds) {
    return passSeconds + (passSeconds > due + 1 ? queuedSeconds : movingSeconds);
  }

  /** Its cost if it crosses at this time. Each part is small enough for the compiler to inline. */
  double cost(double passSeconds) {
    double delay = passSeconds - due;
    double cost =
        delay * (perSecond + delay * perSquare)
            + (delay < FULL_STOP_SECONDS ? perStop * (delay * (1 / FULL_STOP_SECONDS)) : perStop);
    return (timed ? withTimingCosts(cost, passSeconds) : cost) + onwardCost(passSeconds);
  }

  private double withTimingCosts(double cost, double passSeconds) {
    return cost
        + perEarly * Math.max(0, HELD_BACK_SECONDS - passSeconds)
        + BROKEN_PLEDGE_PER_SECOND * Math.max(0, passSeconds - pledged);
  }

  private double onwardCost(double passSeconds) {
    if (passSeconds >= onwardEndSeconds) {
      return lastOnwardCost;
    }
    int second = (int) (passSeconds + onwardShiftSeconds);
    return ONWARD_WEIGHT * onwardWaits[Math.max(0, Math.min(onwardWaits.length - 1, second))];
  }
}
