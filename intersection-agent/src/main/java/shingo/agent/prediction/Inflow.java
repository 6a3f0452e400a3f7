package shingo.agent.prediction;

import static shingo.agent.site.TrafficParameters.CREEPING_MPS;
import static shingo.agent.site.TrafficParameters.NEGLIGIBLE_VEHICLES;
import static shingo.agent.site.TrafficParameters.PAIRED_SHARE;
import static shingo.agent.site.TrafficParameters.STANDING_MPS;
import static shingo.agent.site.TrafficParameters.START_WAVE_MPS;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;
import shingo.road.emission.VehicleClass;

/**
 * The part of one lane's demand that is not known vehicle by vehicle: its uncertain queue, the flow
 * that is still to come, and what those cost. It is filled in again for every decision.
 */
final class Inflow {
  private static final int BINS = Situation.Estimate.BINS;
  private static final int BIN_SECONDS = Situation.Estimate.BIN_SECONDS;

  /**
   * Probes that are not known yet count for less than their flow. They will be heard in time for
   * the plan to make way for them, and they leave gaps in which a green can end.
   */
  private static final double UNANNOUNCED_WEIGHT = 0.6;

  /** What a vehicle counts for at least, while the road that it is bound for is filling. */
  private static final double LEAST_WEIGHT = 0.03;

  final UncertainQueue start = new UncertainQueue();

  /** Whether there is anybody at all. */
  boolean any;

  double meanPerSecond;
  double unheardPerSecond;
  double saturationPerSecond;
  double startUpSeconds;

  /** The variance of a count of arrivals, over its mean. */
  double dispersion = 1 + PAIRED_SHARE;

  double perSecondCost;
  double perStopCost;
  double impatience;

  /** Until when its exit is full. */
  double blockedSeconds;

  /** How many will have come by the end of each bin. After the last, they come at the mean flow. */
  private final double[] cumulative = new double[BINS + 1];

  private int bins;
  private int queue;

  /** How its flow is spread over a cycle, if it is, and the phase of that cycle at time 0. */
  private @Nullable FlowProfile profile;

  private int cycleSeconds;
  private double phase;
  private double byPhase;

  private @Nullable LaneMix[] mixes = {};
  private ToDoubleFunction<Site.Link> share = link -> 0;

  /** Takes in a lane as it is now. */
  void load(SignalModel model, Situation situation, int id) {
    Situation.Approach approach = situation.queues().get(id);
    Situation.Estimate estimate = approach.estimate();
    loadSteady(model, situation, id, 1);
    double lastSeconds = 0;
    for (Arrival one : approach.arrivals()) {
      lastSeconds =
          one.source() == Arrival.Source.HEARD
              ? Math.max(lastSeconds, one.dueSeconds())
              : lastSeconds;
    }
    bins = BINS;
    int last = Math.min(BINS - 1, (int) (lastSeconds / BIN_SECONDS) + 1);
    for (int bin = 0; bin < BINS; bin++) {
      double perSecond =
          at(estimate.unheardPerSecond(), bin)
              + UNANNOUNCED_WEIGHT * at(estimate.unannouncedPerSecond(), bin);
      cumulative[bin + 1] =
          cumulative[bin] + perSecond * BIN_SECONDS + (bin == last ? approach.beyond() : 0);
    }
    start.set(estimate);
    any = start.mean + cumulative[BINS] > NEGLIGIBLE_VEHICLES;
    for (Site.Link link : model.site.linksOf(id)) {
      Situation.Exit exit = situation.exits().get(link.exit());
      if (model.spillback && exit.room() < 1 && share.applyAsDouble(link) > 1.0 / 3) {
        blockedSeconds = Math.max(blockedSeconds, exit.clearsSeconds());
      }
    }
  }

  /** Takes a vehicle into the lane's queue or its flow, with a turn that is left to the shares. */
  void add(Arrival one) {
    any = true;
    boolean inQueue =
        one.speedMps() < CREEPING_MPS || one.dueSeconds() * saturationPerSecond < start.mean + 1;
    if ((one.waitedSeconds() > 0 && inQueue) || one.speedMps() < STANDING_MPS) {
      // One that is due much later than its place explains is held by something else, and so is
      // its lane.
      double heldSeconds = one.dueSeconds() - one.distanceM() / START_WAVE_MPS;
      blockedSeconds =
          heldSeconds > 2 * BIN_SECONDS ? Math.max(blockedSeconds, heldSeconds) : blockedSeconds;
      start.add(one.share(), one.waitedSeconds());
    } else {
      for (int bin = (int) (one.dueSeconds() / BIN_SECONDS) + 1; bin <= BINS; bin++) {
        cumulative[bin] += one.share();
      }
    }
  }

  private static double at(double[] byBin, int bin) {
    return bin < byBin.length ? byBin[bin] : 0;
  }

  /** Takes in a lane as empty, with this multiple of its mean flow. */
  void loadSteady(SignalModel model, Situation situation, int id, double multiple) {
    Situation.Approach approach = situation.queues().get(id);
    Site.Link[] links = model.site.linksOf(id);
    double[] flows = situation.flowsPerSecond();
    double sum = 0;
    for (Site.Link link : links) {
      sum += flows[link.id()];
    }
    double total = sum;
    queue = id;
    share = link -> total > 0 ? flows[link.id()] / total : 1.0 / links.length;
    mixes = mixes.length < model.lights.size() ? new LaneMix[model.lights.size()] : mixes;
    Arrays.fill(mixes, null);

    meanPerSecond = multiple * total;
    unheardPerSecond = meanPerSecond * (1 - situation.evidence().penetration());
    saturationPerSecond = 1 / approach.headwaySeconds();
    startUpSeconds = approach.startUpSeconds();
    perSecondCost = 0;
    perStopCost = 0;
    for (Site.Link link : links) {
      double speedMps =
          Math.min(model.site.queues().get(id).speedMps(), link.movement().speedMps());
      perSecondCost += share.applyAsDouble(link) * situation.pressure(link);
      perStopCost += share.applyAsDouble(link) * model.costs.stop(VehicleClass.PETROL, speedMps, 1);
    }

    perSecondCost = Math.max(LEAST_WEIGHT, perSecondCost);
    perStopCost *= Math.min(1, perSecondCost);
    impatience = model.costs.impatience();
    blockedSeconds = 0;
    bins = 0;
    profile = null;
    start.clear();
    any = total > 0;
  }

  /** Spreads its mean flow over a cycle, which is at this phase at time 0. */
  void spread(FlowProfile over, int seconds, double startPhase) {
    profile = over;
    cycleSeconds = seconds;
    phase = startPhase;
    byPhase = over.by(startPhase);
  }

  /** Makes it a queue that has none, as a crossing is. */
  void clear() {
    any = false;
    start.clear();
  }

  /** How many will have come by this time from now. */
  double by(double seconds) {
    if (profile != null) {
      return meanPerSecond * cycleSeconds * (profile.by(phase + seconds / cycleSeconds) - byPhase);
    }
    double place = seconds * (1.0 / BIN_SECONDS);
    int bin = (int) place;
    return bin < bins
        ? cumulative[bin] + (place - bin) * (cumulative[bin + 1] - cumulative[bin])
        : cumulative[bins] + (seconds - bins * BIN_SECONDS) * meanPerSecond;
  }

  void addExpected(SignalModel model, double[] byHead, double seconds) {
    if (any) {
      for (Site.Link link : model.site.linksOf(queue)) {
        byHead[link.head()] += share.applyAsDouble(link) * (start.mean + by(seconds));
      }
    }
  }

  /** What the lights of a stage mean for the lane. */
  LaneMix mix(SignalModel model, int stage) {
    LaneMix mix = mixes[stage];
    if (mix == null) {
      mix = LaneMix.of(model.site, queue, model.lights.get(stage), share);
      mixes[stage] = mix;
    }
    return mix;
  }
}
