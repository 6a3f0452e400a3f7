package shingo.agent.prediction;

import static shingo.agent.site.TrafficParameters.BRAKING_MPS2;
import static shingo.agent.site.TrafficParameters.PLATOON_HEADWAY_SECONDS;

import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.cost.DelayCost;
import shingo.agent.site.Site;

/**
 * One known vehicle or one called crossing, as the queue model sees it. Each {@link Demand} fills
 * in the same objects again for every decision.
 */
public final class QueuedArrival {
  /** A driver starts braking for a red light this long before the line, for each m/s. */
  private static final double LEAD_SECONDS_PER_MPS = 0.14;

  /** Taken off a driver's use of the amber: one who was counted on and stops waits a whole red. */
  private static final double AMBER_DOUBT_SECONDS = 0.8;

  /** A driver who must yield slows to look, even when nobody is coming. In seconds. */
  private static final double PERMITTED_COST = 1.5;

  /** One who crosses no later than this after it is due, or pledged, has not been held up. */
  static final double GRACE_SECONDS = 1;

  public int head;
  public double due;
  public double share;

  /** Null for a crossing. */
  Site.@Nullable Link link;

  /** Its place among all the arrivals of the situation, queue after queue. */
  int place;

  /** How many of its lane's uncertain vehicles are ahead of it. */
  double ahead;

  /** Whether it has stopped, so that the uncertain queue is behind it. */
  boolean stopped;

  /** Its exit, if that has little room, or else {@link Demand#NONE}. */
  int exit;

  /** How long before it crosses its green must begin. */
  double lead;

  /** How far into an amber it still crosses, if nothing has slowed it. */
  double amberUse;

  /** For how long it takes up the stop line, if it comes from a queue. */
  double queuedSeconds;

  /** What it costs more to cross without priority. */
  double permittedCost;

  /**
   * What it and all behind it cost if it crosses when due, and only the one ahead holds each up.
   */
  double tailCost;

  final DelayCost price = new DelayCost();

  QueuedArrival() {}

  void setCrossing(SignalModel model, int atHead, double walkers, double waitedSeconds) {
    set(atHead, 0, 1, 0);
    price.set(model.costs, walkers, waitedSeconds, 0);
  }

  /**
   * Makes it a vehicle of this queue.
   *
   * @param pledgedSeconds when it has been told that it will cross, or infinite
   */
  void setVehicle(
      SignalModel model,
      Situation.Approach queue,
      Arrival one,
      double pressure,
      double pledgedSeconds) {
    set(one.link().head(), one.dueSeconds(), one.share(), queue.headwaySeconds());
    price.set(model.costs, one, pressure, Math.max(due, pledgedSeconds) + GRACE_SECONDS);

    link = one.link();
    stopped = one.waitedSeconds() > 0;
    double speedMps = Math.min(one.speedMps(), one.link().movement().speedMps());
    amberUse = Math.max(0, speedMps / (2 * BRAKING_MPS2) - AMBER_DOUBT_SECONDS);
    lead = Math.max(queue.startUpSeconds(), one.speedMps() * LEAD_SECONDS_PER_MPS);
  }

  private void set(int atHead, double dueSeconds, double part, double headwaySeconds) {
    head = atHead;
    due = dueSeconds;
    share = part;

    link = null;
    ahead = 0;
    stopped = false;
    exit = Demand.NONE;

    lead = 0;
    amberUse = 0;
    queuedSeconds = part * headwaySeconds;
    permittedCost = part * PERMITTED_COST;
  }

  /** When the next of its queue may cross, if it crosses at this time. */
  double freesAt(double passSeconds) {
    return passSeconds
        + (passSeconds > due + GRACE_SECONDS ? queuedSeconds : share * PLATOON_HEADWAY_SECONDS);
  }

  /** Its cost if it crosses at this time, where every second counts alike. */
  double cost(double passSeconds) {
    return price.of(passSeconds - due, passSeconds);
  }
}
