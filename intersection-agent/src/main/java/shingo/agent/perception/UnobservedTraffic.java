package shingo.agent.perception;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import shingo.agent.guard.Heads;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.DetectorZone;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.proto.CabinetReport;

/**
 * Adds to each queue the traffic that is not heard: without a radio, out of range, or yet to come.
 */
final class UnobservedTraffic {
  /** Inferred vehicles come in portions of at least this much of one. */
  private static final double LEAST_PORTION = 0.25;

  /**
   * Expected vehicles count for less than their flow. Spread evenly, they would keep a green busy
   * where real ones, which come in bunches, leave gaps in which it could end.
   */
  private static final double EXPECTED_WEIGHT = 0.6;

  private static final long START_UP_MS = 1000;

  /** A larger change in a lane's shares comes from its lights, and not from the estimates. */
  private static final double CHANGED_SHARE = 0.03;

  /** The estimates count once this many probes have come, or should have come while one did. */
  private static final double LEAST_PROBES = 5;

  private static final long REESTIMATE_MS = 5000;

  private final Site site;
  private final boolean expects;
  private final VehicleTracker tracks;
  private final FlowEstimator flows;
  private final DemandEstimator demand;
  private final SaturationFlowEstimator discharge;
  private final PenetrationEstimator penetration;
  private final UpstreamPlatoons platoons;
  private final Heads heads;
  private final UnequippedEstimator[] unequipped;
  private final StopLineDetector[] detectors;
  private final OutOfRangeQueueEstimator overflow;
  private final LaneMix[] mixes;
  private final LaneBlockage[] blockages;

  /** By queue: the rate at which it could be leaving, which is 0 at a red light. */
  private final double[] capacityPerSecond;

  private final double[] leavingPerSecond;
  private final double[] flowsPerSecond;
  private final double[] heardPerSecond;
  private final double[] lanePerSecond;
  private final double[] zonesM;
  private final ProbeSurvey survey;
  private boolean founded;
  private long estimatedMs = Long.MIN_VALUE / 2;

  UnobservedTraffic(
      Site site,
      AgentSettings settings,
      VehicleTracker tracks,
      FlowEstimator flows,
      DemandEstimator demand,
      SaturationFlowEstimator discharge,
      PenetrationEstimator penetration,
      UpstreamPlatoons platoons,
      Heads heads) {
    this.site = site;
    expects = settings.uses(ModelPart.EXPECTED);
    this.tracks = tracks;
    this.flows = flows;
    this.demand = demand;
    this.discharge = discharge;
    this.penetration = penetration;
    this.platoons = platoons;
    this.heads = heads;
    int queues = site.queues().size();
    unequipped = new UnequippedEstimator[queues];
    Arrays.setAll(unequipped, queue -> new UnequippedEstimator());
    detectors = new StopLineDetector[queues];
    Arrays.setAll(detectors, queue -> new StopLineDetector());
    mixes = new LaneMix[queues];
    Arrays.setAll(mixes, queue -> LaneMix.of(site, queue, heads.lights(), demand::shareOfLane));
    blockages = new LaneBlockage[queues];
    Arrays.setAll(blockages, queue -> new LaneBlockage());
    capacityPerSecond = new double[queues];
    leavingPerSecond = new double[queues];
    overflow = new OutOfRangeQueueEstimator(queues);
    flowsPerSecond = new double[site.links().size()];
    heardPerSecond = new double[queues];
    lanePerSecond = new double[queues];
    zonesM =
        site.queues().stream()
            .mapToDouble(lane -> DetectorZone.of(site.map(), lane).lengthM())
            .toArray();
    survey = new ProbeSurvey(site, tracks, demand, penetration, unequipped);
  }

  /** How many are thought to queue beyond hearing. */
  double beyond(int queue) {
    return expects ? overflow.vehicles(queue) : 0;
  }

  /** Whether a queue's detector works, and shows nobody there. */
  boolean detectedEmpty(int queue) {
    return detectors[queue].gappedOut();
  }

  /** By link, vehicles without a radio included. */
  double[] flowsPerSecond() {
    return flowsPerSecond.clone();
  }

  double variance(int queue) {
    return unequipped[queue].behind().variance();
  }

  /** The whole flow of a lane. */
  double lanePerSecond(int queue) {
    return lanePerSecond[queue];
  }

  /**
   * Whether the estimates rest on any evidence. Until they do they are only the plan's own guess,
   * and add nobody to the queues.
   */
  boolean founded() {
    return founded;
  }

  /** Begins a tick, given the probes of each queue, nearest first. */
  void open(long nowMs, IntFunction<List<Track>> lines, boolean hasDetectors) {
    int approaching = 0;
    int closeBehind = 0;
    for (int queue = 0; queue < mixes.length; queue++) {
      Track ahead = null;
      for (Track track : lines.apply(queue)) {
        approaching++;
        closeBehind +=
            ahead != null
                    && !track.drove
                    && track.distanceM() - ahead.distanceM() < 1.5 * Site.SPACING_M
                ? 1
                : 0;
        ahead = track;
      }
    }
    if (penetration.notice(approaching, closeBehind) || nowMs - estimatedMs >= REESTIMATE_MS) {
      estimatedMs = nowMs;
      penetration.update(demand.volumeHeard(), demand.volumeGuessed());
      demand.update(penetration.cautiousShare());
    }
    founded =
        hasDetectors
            || penetration.mostlyRepresentative()
            || demand.probes() >= (founded ? 0.5 : 1) * LEAST_PROBES
            || (demand.probes() >= 0.5
                && penetration.cautiousShare() * demand.volumeGuessed() >= LEAST_PROBES);
    platoons.update(nowMs, demand);
  }

  ProbeSurvey survey() {
    return survey;
  }

  /** Moves a queue's estimates on by a tick, given its heard vehicles, nearest first. */
  void update(int queue, List<Track> line, CabinetReport report, double tickSeconds) {
    double unheard = demand.unheardPerSecond(queue);
    heardPerSecond[queue] = 0;
    for (Site.Link link : site.linksOf(queue)) {
      heardPerSecond[queue] += flows.perSecond(link);
      flowsPerSecond[link.id()] = flows.perSecond(link) + unheard * demand.shareOfLane(link);
    }
    lanePerSecond[queue] = heardPerSecond[queue] + unheard;
    LaneMix mix = LaneMix.of(site, queue, heads.lights(), demand::shareOfLane);
    if (mix.open() != mixes[queue].open()
        || Math.abs(mix.red() - mixes[queue].red())
                + Math.abs(mix.yielding() - mixes[queue].yielding())
            > CHANGED_SHARE) {
      blockages[queue].change(mix);
    }
    if (mix.open() != mixes[queue].open()) {
      survey.noteSplitFailure(queue, line, mix.open());
    }
    mixes[queue] = mix;
    boolean moving =
        mix.open() && report.timeMs() - heads.greenSinceMs(mix.main().head()) > START_UP_MS;
    blockages[queue].observe(
        moving
            ? ProbeSurvey.stalledSeconds(
                line, (report.timeMs() - heads.greenSinceMs(mix.main().head())) / 1000.0)
            : 0);
    double passable = moving ? blockages[queue].passable(mix) : 0;
    capacityPerSecond[queue] = passable / discharge.headwaySeconds(queue);
    survey.update(queue, line, !mix.open());
    overflow.update(queue, line, tickSeconds, heardPerSecond[queue]);
    UnequippedEstimator lane = unequipped[queue];
    double busy = survey.behindProbe(queue) ? 1 : lane.behind().atLeast(1);
    lane.flow(
        tickSeconds,
        unheard,
        platoons.weight(queue, 0),
        survey.behindProbe(queue) ? 0 : capacityPerSecond[queue],
        survey.behindProbe(queue) ? 0 : passable);
    leavingPerSecond[queue] =
        busy * capacityPerSecond[queue] + (1 - busy) * passable * lanePerSecond[queue];
    blockages[queue].advance(
        mix, leavingPerSecond[queue] * tickSeconds, tickSeconds, leavingPerSecond);
    if (report.hasDetectors()) {
      detect(queue, report, tickSeconds);
    }
  }

  private void detect(int queue, CabinetReport report, double tickSeconds) {
    int lane = site.queues().get(queue).id();
    boolean occupied = Arrays.stream(report.occupiedLanes()).anyMatch(one -> one == lane);
    boolean leaving = mixes[queue].open();
    StopLineDetector detector = detectors[queue];
    double came =
        detector.update(occupied, tickSeconds, capacityPerSecond[queue], lanePerSecond[queue]);
    if (detector.faulty()) {
      return;
    }
    demand.count(queue, came * (1 - penetration.share()), tickSeconds);
    if (detector.failsSplit(leaving, tickSeconds, lanePerSecond[queue])
        && !penetration.allEquipped()) {
      demand.count(queue, detector.leftBehind() / 2, 0);
      unequipped[queue].behind().arrive(detector.leftBehind(), 0);
    }
    boolean probeThere = false;
    for (Track track : tracks.all()) {
      probeThere |= over(track, queue);
    }
    if (came == 1
        && !leaving
        && report.timeMs() - heads.greenEndedMs(mixes[queue].main().head()) > 5000) {
      penetration.count(1, probeThere ? 1 : 0);
    }
    if (!(occupied && (probeThere || (penetration.allEquipped() && leaving)))
        && !survey.behindProbe(queue)) {
      unequipped[queue].detect(detector, leaving, demand.unheardPerSecond(queue));
    }
  }

  /** Whether a probe could be what a queue's detector sees. */
  private boolean over(Track track, int queue) {
    Site.Link link = track.link;
    return link != null
        && track.distanceM() < zonesM[queue] + 1 + 2 * tracks.positionErrorM()
        && (link.queue() == queue
            || (tracks.positionErrorM() > PenetrationEstimator.LANE_ERROR_M
                && penetration.allEquipped()
                && site.queues().get(link.queue()).road() == site.queues().get(queue).road()));
  }

  /**
   * Adds the vehicles without a radio behind the last probe that has stopped. Each place in the
   * queue is an arrival, whose share is the chance that the queue reaches that far.
   */
  void addUnseen(int queue, List<Arrival> arrivals) {
    QueueDistribution behind = unequipped[queue].behind();
    double left = behind.mean();
    if (!founded || left <= UnequippedEstimator.NEGLIGIBLE) {
      return;
    }
    double dueSeconds = 0;
    for (Arrival arrival : arrivals) {
      dueSeconds = arrival.waitedSeconds() > 0 ? arrival.dueSeconds() : dueSeconds;
    }
    boolean leaving = capacityPerSecond[queue] > 0;
    Site.Link link = site.busiest(queue, flowsPerSecond);
    for (int place = 1; left > UnequippedEstimator.NEGLIGIBLE; place++) {
      double share = behind.atLeast(place);
      share = share < LEAST_PORTION ? Math.min(1, left) : share;
      arrivals.add(
          Arrival.inferred(
              Arrival.Source.UNSEEN,
              link,
              share,
              dueSeconds,
              0,
              0,
              unequipped[queue].waitedSeconds() / 2));
      left -= share;
      dueSeconds += leaving ? discharge.headwaySeconds(queue) : 0;
    }
  }

  /** Adds the queue beyond hearing, and the vehicles that the flow says are yet to come. */
  Situation.Estimate addExpected(int queue, List<Arrival> arrivals) {
    Site.Link link = site.busiest(queue, flowsPerSecond);
    double lastSeconds = 0;
    for (Arrival arrival : arrivals) {
      lastSeconds =
          arrival.source() == Arrival.Source.HEARD
              ? Math.max(lastSeconds, arrival.dueSeconds())
              : lastSeconds;
    }
    for (double left = beyond(queue); left > LEAST_PORTION; left--) {
      arrivals.add(
          Arrival.inferred(Arrival.Source.EXPECTED, link, Math.min(1, left), lastSeconds, 0, 0, 0));
    }
    double perSecond = expects ? EXPECTED_WEIGHT * heardPerSecond[queue] : 0;
    double unheard = founded ? demand.unheardPerSecond(queue) : 0;
    double[] unknown = flows.unknownShares(queue);
    double speedMps = site.queues().get(queue).speedMps();
    double[] coming = new double[FlowEstimator.BINS];
    double share = 0;
    for (int bin = 0; bin < FlowEstimator.BINS; bin++) {
      double dueSeconds = (bin + 0.5) * FlowEstimator.BIN_SECONDS;
      double others = unheard * platoons.weight(queue, (int) dueSeconds);
      coming[bin] = heardPerSecond[queue] * unknown[bin] + others;
      share += (perSecond * unknown[bin] + others) * FlowEstimator.BIN_SECONDS;
      if (share >= LEAST_PORTION) {
        arrivals.add(
            Arrival.inferred(
                Arrival.Source.EXPECTED,
                link,
                share,
                dueSeconds,
                dueSeconds * speedMps,
                speedMps,
                0));
        share = 0;
      }
    }
    return new Situation.Estimate(unheard, coming, leavingPerSecond[queue], blockages[queue]);
  }
}
