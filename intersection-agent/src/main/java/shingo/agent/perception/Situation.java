package shingo.agent.perception;

import java.util.List;
import shingo.agent.guard.Heads;

/**
 * All that an agent knows at one tick. This is a controller's only input.
 *
 * @param heads the lights and their history; a controller does not change them
 * @param queues in the order of the site's queues
 * @param exits in the order of the site's exits
 * @param flowsPerSecond the learned flow on each link, vehicles without a radio included
 * @param waitedSeconds for each head, how long somebody has been waiting at its red
 * @param called for each head, whether a pedestrian is waiting for it
 * @param clearSeconds for each head, how soon all who have passed it can be nearly across
 * @param informed whether enough of the traffic is heard to do better than the fixed plan
 * @param allHeard whether every vehicle is thought to have a radio
 */
public record Situation(
    long nowMs,
    Heads heads,
    List<Approach> queues,
    List<Exit> exits,
    double[] flowsPerSecond,
    double[] waitedSeconds,
    boolean[] called,
    double[] clearSeconds,
    boolean informed,
    boolean allHeard) {

  /** The same at another time. */
  Situation at(long timeMs) {
    return new Situation(
        timeMs,
        heads,
        queues,
        exits,
        flowsPerSecond,
        waitedSeconds,
        called,
        clearSeconds,
        informed,
        allHeard);
  }

  /**
   * One stop-line lane.
   *
   * @param arrivals in the order in which they will cross
   * @param freeSeconds when the next may cross, after the last one that did
   * @param inside how many have pulled into the junction to wait for a gap
   * @param beyond how many are thought to queue beyond hearing
   */
  public record Approach(
      List<Arrival> arrivals,
      double headwaySeconds,
      double startUpSeconds,
      double freeSeconds,
      int inside,
      double beyond) {
    /** The headway of vehicles that pass at speed. */
    public static final double PLATOON_HEADWAY_SECONDS = 1.7;
  }

  /**
   * One lane that leaves the junction.
   *
   * @param standing how many vehicles stand on it
   * @param room how many more fit behind them; infinite if none stands
   * @param clearsSeconds when the tail of that queue will move
   */
  public record Exit(double standing, double room, double clearsSeconds) {}
}
