package shingo.agent.perception;

import java.util.List;
import shingo.agent.guard.Heads;
import shingo.agent.site.Site;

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
 * @param informed whether the vehicles that are heard are by themselves a fair picture of the
 *     traffic
 * @param allHeard whether every vehicle is thought to have a radio
 * @param prices for each queue, the price of the road that it stands on
 * @param walkers for each head that is called, how many are thought to wait for it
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
    boolean allHeard,
    Evidence evidence,
    double[] prices,
    double[] walkers) {
  /**
   * How much the estimates rest on.
   *
   * @param penetration the estimated share of vehicles that have a radio
   * @param probes how many of those the flows rest on, from earlier days too
   * @param estimated whether there is enough for them to do better than the map's own plan
   * @param behindPlan whether probes have lately waited much longer than that plan would make them
   */
  public record Evidence(
      double penetration, double probes, boolean estimated, boolean behindPlan) {}

  /**
   * What is estimated of a lane as a whole.
   *
   * @param unheardPerSecond the mean flow of vehicles without a radio
   * @param comingPerSecond by bin of time from now, the flow of all vehicles that are not known yet
   * @param leavingPerSecond the flow over the stop line now
   */
  public record Estimate(
      double unheardPerSecond,
      double[] comingPerSecond,
      double leavingPerSecond,
      LaneBlockage blockage) {
    public static final int BIN_SECONDS = FlowEstimator.BIN_SECONDS;
  }

  /**
   * What a vehicle on this link counts for, from the room behind it and ahead of it. Below 0, it is
   * better held back.
   */
  public double pressure(Site.Link link) {
    return 1 + prices[link.queue()] - exits.get(link.exit()).price();
  }

  /** For how long a probe has stood at a green that should have moved it by now, or 0. */
  public double stalledSeconds(Arrival arrival) {
    int head = arrival.link().head();
    boolean standing =
        arrival.source() == Arrival.Source.HEARD && arrival.speedMps() < Track.STANDING_MPS;
    return standing && heads.at(head).green()
        ? ProbeSurvey.stalledSeconds(
            arrival.distanceM(),
            arrival.waitedSeconds(),
            (nowMs - heads.greenSinceMs(head)) / 1000.0)
        : 0;
  }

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
        allHeard,
        evidence,
        prices,
        walkers);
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
      double beyond,
      Estimate estimate) {

    /** The headway of vehicles that pass at speed. */
    public static final double PLATOON_HEADWAY_SECONDS = 1.7;
  }

  /**
   * One lane that leaves the junction.
   *
   * @param standing how many vehicles stand on it
   * @param room how many more fit behind them; infinite if none stands
   * @param clearsSeconds when the tail of that queue will move
   * @param price what the signal at its far end asks for each vehicle that is sent there
   */
  public record Exit(double standing, double room, double clearsSeconds, double price) {
    /** One that has no price. */
    public Exit(double standing, double room, double clearsSeconds) {
      this(standing, room, clearsSeconds, 0);
    }
  }
}
