package shingo.agent.perception;

import java.util.Arrays;
import java.util.List;
import shingo.agent.guard.Heads;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.proto.CabinetReport;
import shingo.road.Lane;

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

  private static final long START_UP_MS = 1500;

  private final Site site;
  private final boolean expects;
  private final VehicleTracker tracks;
  private final FlowEstimator flows;
  private final SaturationFlowEstimator saturationFlow;
  private final PenetrationEstimator penetration;
  private final Heads heads;
  private final UnequippedEstimator unseen;
  private final OutOfRangeQueueEstimator overflow;
  private final double[] flowsPerSecond;
  private final double[] heardPerSecond;
  private final double[] unseenPerSecond;

  UnobservedTraffic(
      Site site,
      AgentSettings settings,
      VehicleTracker tracks,
      FlowEstimator flows,
      SaturationFlowEstimator saturationFlow,
      PenetrationEstimator penetration,
      Heads heads) {
    this.site = site;
    expects = settings.uses(ModelPart.EXPECTED);
    this.tracks = tracks;
    this.flows = flows;
    this.saturationFlow = saturationFlow;
    this.penetration = penetration;
    this.heads = heads;
    unseen = new UnequippedEstimator(site, penetration);
    overflow = new OutOfRangeQueueEstimator(site.queues().size());
    flowsPerSecond = new double[site.links().size()];
    heardPerSecond = new double[site.queues().size()];
    unseenPerSecond = new double[site.queues().size()];
  }

  UnequippedEstimator unseen() {
    return unseen;
  }

  /** How many are thought to queue beyond hearing. */
  double beyond(int queue) {
    return expects ? overflow.vehicles(queue) : 0;
  }

  /** By link, vehicles without a radio included. */
  double[] flowsPerSecond() {
    return flowsPerSecond.clone();
  }

  /** Moves a queue's estimates on by a tick, given its heard vehicles, nearest first. */
  void update(int queue, List<Track> line, CabinetReport report, double tickSeconds) {
    double total = 0;
    double open = 0;
    heardPerSecond[queue] = 0;
    for (Site.Link link : site.linksOf(queue)) {
      heardPerSecond[queue] += flows.perSecond(link);
      total += usage(link);
      open +=
          heads.at(link.head()).passable()
                  && report.timeMs() - heads.greenSinceMs(link.head()) > START_UP_MS
              ? usage(link)
              : 0;
    }
    unseenPerSecond[queue] = unseen.perSecond(queue, heardPerSecond[queue]);
    for (Site.Link link : site.linksOf(queue)) {
      flowsPerSecond[link.id()] =
          flows.perSecond(link) + unseenPerSecond[queue] * usage(link) / total;
    }
    Lane lane = site.queues().get(queue);
    boolean red = open < total / 2;
    boolean behindHeard = false;
    boolean countable = false;
    for (Track track : line) {
      behindHeard |= track.surveyed;
      countable |= PenetrationEstimator.countable(track);
    }
    if (red && countable) {
      penetration.survey(tracks.on(lane), lane.lengthM(), tracks.positionErrorM());
    }
    if (red) {
      unseen.survey(queue, line);
    }
    overflow.update(queue, line, tickSeconds, heardPerSecond[queue]);

    unseen.flow(
        queue,
        tickSeconds,
        unseenPerSecond[queue],
        red || behindHeard ? 0 : 1 / saturationFlow.headwaySeconds(queue));
    if (report.hasDetectors()) {
      boolean heardThere =
          !line.isEmpty()
              && line.get(0).distanceM() < Site.SPACING_M + 2 + 2 * tracks.positionErrorM();
      unseen.detect(
          queue,
          tickSeconds,
          Arrays.stream(report.occupiedLanes()).anyMatch(one -> one == lane.id()),
          red,
          heardThere);
    }
  }

  /** How much of its lane's traffic a link is thought to carry, before any of it is known too. */
  private double usage(Site.Link link) {
    return flows.perSecond(link)
        + switch (link.movement().turn()) {
          case STRAIGHT -> 0.002;
          case LEFT, RIGHT -> 0.001;
          case BACK -> 0.0001;
        };
  }

  private Site.Link busiest(int queue) {
    Site.Link best = site.linksOf(queue)[0];
    for (Site.Link link : site.linksOf(queue)) {
      best = flowsPerSecond[link.id()] > flowsPerSecond[best.id()] ? link : best;
    }
    return best;
  }

  /** Adds the vehicles without a radio that stand behind the last heard one. */
  void addUnseen(int queue, List<Arrival> arrivals) {
    double dueSeconds = 0;
    for (Arrival arrival : arrivals) {
      dueSeconds = arrival.waitedSeconds() > 0 ? arrival.dueSeconds() : dueSeconds;
    }
    for (double left = unseen.behind(queue); left > UnequippedEstimator.NEGLIGIBLE; left--) {
      arrivals.add(
          Arrival.inferred(
              Arrival.Source.UNSEEN,
              busiest(queue),
              Math.min(1, left),
              dueSeconds,
              0,
              0,
              unseen.behindSeconds(queue) / 2));
    }
  }

  /** Adds the queue beyond hearing, and the vehicles that the flow says are yet to come. */
  void addExpected(int queue, List<Arrival> arrivals) {
    Site.Link link = busiest(queue);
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
    double[] unknown = flows.unknownShares(queue);
    double speedMps = site.queues().get(queue).speedMps();
    double share = 0;
    for (int bin = 0; bin < FlowEstimator.BINS; bin++) {
      share += (perSecond * unknown[bin] + unseenPerSecond[queue]) * FlowEstimator.BIN_SECONDS;
      if (share >= LEAST_PORTION) {
        double dueSeconds = (bin + 0.5) * FlowEstimator.BIN_SECONDS;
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
  }
}
