package shingo.agent.estimation;

import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;
import static shingo.agent.site.TrafficParameters.NEGLIGIBLE_VEHICLES;
import static shingo.agent.site.TrafficParameters.SPACING_M;
import static shingo.agent.site.TrafficParameters.STANDING_GAP_M;
import static shingo.agent.site.TrafficParameters.START_WAVE_MPS;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.guard.Heads;
import shingo.agent.prediction.LaneBlockage;
import shingo.agent.prediction.LaneMix;
import shingo.agent.site.Site;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;

/** Moves one lane's {@link LaneState} on from tick to tick, under the lights that are shown. */
final class LaneEstimator {
  /** A likely queue is listed in portions of at least this much of a vehicle. */
  private static final double LEAST_PORTION = 0.25;

  private final Site site;
  private final int queue;
  private final LaneState state = new LaneState();
  private final SaturationFlowEstimator saturation = new SaturationFlowEstimator();
  private final LaneBlockage blockage = new LaneBlockage();
  private LaneMix mix;

  /** The lights that the mix was worked out for, or null once the shares have changed. */
  private @Nullable Lights mixedFor;

  private boolean moving;
  private boolean emptyAtRed;
  private double passable;
  private double probeTailM;

  /**
   * How many could have left since the green began, and how far the next is on its way, up to 1.
   */
  private double departed;

  private double departing;
  private double greenSeconds;

  /** The chance of each length of the queue, as of the last tick. */
  private final QueueLengths lengths = new QueueLengths();

  private Situation.Uncertain flow = new Situation.Uncertain(0, 0);
  private double unheardShare;
  private double waitedSeconds;
  private double leavingPerSecond;

  LaneEstimator(Site site, int queue) {
    this.site = site;
    this.queue = queue;
    mix = LaneMix.closed(site.linksOf(queue)[0]);
  }

  LaneState state() {
    return state;
  }

  SaturationFlowEstimator saturation() {
    return saturation;
  }

  /** Whether the lights let the lane go. */
  boolean open() {
    return mix.open();
  }

  /** Whether they have for long enough that a queue is leaving. */
  boolean moving() {
    return moving;
  }

  /** Whether its detector shows that nobody waits at its red light. */
  boolean emptyAtRed() {
    return emptyAtRed;
  }

  void detectorEmpty(boolean empty) {
    emptyAtRed = empty && !open();
  }

  /** The share of its saturation flow that it has now. */
  double passable() {
    return passable;
  }

  /** All the green that it has had, by the share of it that it could use. */
  double greenSeconds() {
    return greenSeconds;
  }

  double unheardPerSecond() {
    return unheardShare * flow.mean();
  }

  /** The flow over the stop line, of all vehicles. */
  double leavingPerSecond() {
    return probeTailM > 0
        ? passable / saturation.headwaySeconds()
        : leavingPerSecond + passable * (flow.mean() - unheardPerSecond());
  }

  /** Where the last probe that has stopped ends, or 0 if there is none. */
  double probeTailM() {
    return probeTailM;
  }

  /** Those behind such a probe cannot leave yet. */
  void behindProbeUntil(double tailM) {
    probeTailM = tailM;
  }

  /**
   * How many the state should hold, if a probe stops this far from the line. It may stop at green,
   * when some who stood ahead have crossed, but the start of the queue has not travelled back to
   * it.
   */
  double queueUpTo(double distanceM) {
    double places = (distanceM - probeTailM - STANDING_GAP_M / 2) / SPACING_M;
    return probeTailM > 0
        ? places
        : places - Math.min(departed, Math.max(0, distanceM) / START_WAVE_MPS / HEADWAY_SECONDS);
  }

  /** The shares of the lane's turns have changed. */
  void sharesChanged() {
    mixedFor = null;
  }

  /** The vehicles without a radio behind the last probe that has stopped. */
  double queuedMean() {
    return lengths.mean();
  }

  double queuedVariance() {
    return lengths.variance();
  }

  Situation.Uncertain flow() {
    return flow;
  }

  /** How many are expected to wait inside the junction for a gap. */
  double turning() {
    return blockage.turning();
  }

  /** Begins a tick. */
  void see(Heads heads, long nowMs, TurnCounts turns) {
    if (!heads.lights().equals(mixedFor)) {
      mixedFor = heads.lights();
      mix = LaneMix.of(site, queue, mixedFor, turns::shareOfLane);
    }
    blockage.follow(mix);
    Light light = heads.at(mix.main().head());
    moving = mix.open() && (!light.green() || nowMs - heads.greenSinceMs(mix.main().head()) > 1000);
    passable = moving ? blockage.dischargeShare(mix) : 0;
  }

  /**
   * Lets the queue gather and leave for a tick.
   *
   * @param platoon the flow of this tick, as a multiple of the mean
   * @param opposingPerSecond the flow that its turners must yield to
   */
  void advance(double tickSeconds, double shareUnheard, double platoon, double opposingPerSecond) {
    unheardShare = shareUnheard;
    double free = probeTailM > 0 ? 0 : passable;
    double through = free > 0 ? blockage.passable(mix) : 0;
    state.arrive(unheardShare * platoon * tickSeconds, through);
    double headways = tickSeconds / saturation.headwaySeconds();
    greenSeconds += passable * tickSeconds;
    departed = moving ? departed + passable * headways : 0;
    for (departing = free > 0 ? departing + headways : 0.5; departing >= 1; departing--) {
      state.depart(free);
    }
    double busy = 1 - lengths.chance(0);
    leavingPerSecond =
        free * busy / saturation.headwaySeconds()
            + through * (1 - busy) * platoon * unheardPerSecond();
    blockage.advance(mix, leavingPerSecond() * tickSeconds, tickSeconds, opposingPerSecond);
  }

  int[] opposing() {
    return mix.opposing();
  }

  /** Ends a tick, once all its evidence is in. */
  void settle(double tickSeconds) {
    double before = lengths.mean();
    state.lengths(lengths);
    flow = state.flow();
    // Newcomers have not waited, and those who leave have waited longest.
    double stayed =
        Math.min(before, lengths.mean())
            / Math.max(NEGLIGIBLE_VEHICLES, Math.max(before, lengths.mean()));
    waitedSeconds = (waitedSeconds + tickSeconds) * stayed;
  }

  /** Lists each place in the uncertain queue as an arrival, behind all who have stopped. */
  void addLikely(List<Arrival> arrivals) {
    double dueSeconds = 0;
    for (Arrival arrival : arrivals) {
      dueSeconds = arrival.waitedSeconds() > 0 ? arrival.dueSeconds() : dueSeconds;
    }
    double reaches = 1;
    double left = lengths.mean();
    for (int place = 0; left > NEGLIGIBLE_VEHICLES; place++) {
      reaches -= lengths.chance(place);
      double share = reaches < LEAST_PORTION ? Math.min(1, left) : reaches;
      arrivals.add(
          Arrival.inferred(
              Arrival.Source.LIKELY, mix.main(), share, dueSeconds, 0, 0, waitedSeconds));
      left -= share;
      dueSeconds += passable > 0 ? saturation.headwaySeconds() : 0;
    }
  }

  /**
   * What is estimated of the lane.
   *
   * @param platoon by seconds from now, the flow as a multiple of the mean
   */
  Situation.Estimate estimate(IntToDoubleFunction platoon, double[] unannouncedPerSecond) {
    double[] unheard = new double[unheardShare > 0 ? Situation.Estimate.BINS : 0];
    int seconds = Situation.Estimate.BIN_SECONDS;
    Arrays.setAll(
        unheard, bin -> unheardPerSecond() * platoon.applyAsDouble(bin * seconds + seconds / 2));
    return new Situation.Estimate(
        flow,
        lengths.moments(),
        waitedSeconds,
        unheard,
        unannouncedPerSecond,
        probeTailM > 0 ? unheardShare * leavingPerSecond() : leavingPerSecond,
        blockage.snapshot());
  }
}
