package shingo.agent.control;

import java.util.List;
import java.util.function.IntToDoubleFunction;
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
   * @param detectors whether the signal has any
   * @param estimated whether anything has been seen or remembered, and the radio works
   * @param lostSeconds the delay of each probe that has crossed a stop line since the last
   *     situation
   */
  public record Evidence(
      double penetration, boolean detectors, boolean estimated, double[] lostSeconds) {
    /** What stop-line detectors give of the gain that hearing every vehicle does. */
    public static final double DETECTED = 0.7;

    /** How much of the traffic a signal can answer to, from 0 to 1. */
    public double seen() {
      return penetration + (detectors ? DETECTED * (1 - penetration) : 0);
    }
  }

  /** An estimate, with its variance. */
  public record Uncertain(double mean, double variance) {
    /** That of values with these weights. */
    public static Uncertain of(double[] weights, IntToDoubleFunction value) {
      double total = 0;
      double sum = 0;
      double squares = 0;
      for (int i = 0; i < weights.length; i++) {
        double one = value.applyAsDouble(i);
        total += weights[i];
        sum += weights[i] * one;
        squares += weights[i] * one * one;
      }
      double mean = sum / total;
      return new Uncertain(mean, Math.max(0, squares / total - mean * mean));
    }
  }

  /**
   * What is estimated of a lane beyond the vehicles that are known one by one.
   *
   * @param flowPerSecond of all its traffic
   * @param queue the vehicles without a radio behind the last probe that has stopped
   * @param waitedSeconds how long those have waited on average
   * @param unheardPerSecond by bin of time from now, the flow of vehicles without a radio
   * @param unannouncedPerSecond the same of those that have one, and are not known yet
   * @param leavingPerSecond the flow of vehicles without a radio over the stop line now
   */
  public record Estimate(
      Uncertain flowPerSecond,
      Uncertain queue,
      double waitedSeconds,
      double[] unheardPerSecond,
      double[] unannouncedPerSecond,
      double leavingPerSecond,
      Blockage blockage) {
    public static final int BIN_SECONDS = 4;
    public static final int BINS = 22;
  }

  /**
   * How a lane is held up by its own turners.
   *
   * @param red the share of its traffic that has a red light
   * @param atRed the chance that its first vehicle is one of those
   * @param turning how many wait for a gap
   * @param turningIfQueued how many would, had a queue been leaving since the green began
   */
  public record Blockage(double red, double atRed, double turning, double turningIfQueued) {}

  /**
   * What a vehicle on this link counts for, from the room behind it and ahead of it. Below 0, it is
   * better held back.
   */
  public double pressure(Site.Link link) {
    return 1 + prices[link.queue()] - exits.get(link.exit()).price();
  }

  /** How far the lanes' flows may be off: their standard deviations, as a share of the flows. */
  public double flowDoubt() {
    double deviations = 0;
    double flows = 1e-9;
    for (Approach lane : queues) {
      deviations += Math.sqrt(lane.estimate().flowPerSecond().variance());
      flows += lane.estimate().flowPerSecond().mean();
    }
    return Math.min(1, deviations / flows);
  }

  /** The same at another time. */
  public Situation at(long timeMs) {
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
      Estimate estimate) {}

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
