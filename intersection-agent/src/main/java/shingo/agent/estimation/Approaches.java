package shingo.agent.estimation;

import static shingo.agent.site.TrafficParameters.NEGLIGIBLE_VEHICLES;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Situation;
import shingo.agent.estimation.penetration.PenetrationEstimator;
import shingo.agent.estimation.upstream.Notice;
import shingo.agent.estimation.upstream.OutOfRangeQueueEstimator;
import shingo.agent.estimation.upstream.UpstreamPlatoons;
import shingo.agent.guard.Heads;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.agent.site.TrafficParameters;
import shingo.agent.tracking.KnownArrivals;
import shingo.agent.tracking.Lineup;
import shingo.agent.tracking.Track;
import shingo.agent.tracking.VehicleTracker;
import shingo.files.memory.AgentMemory;
import shingo.proto.CabinetReport;
import shingo.proto.LaneEstimate;
import shingo.road.StatelessRandom;

/** The lanes of one signal, and the evidence that updates their states in each tick. */
public final class Approaches implements KnownArrivals.Gaps {
  private static final long REESTIMATE_MS = 5000;

  /**
   * Evidence lasts half an hour, and fading it takes many powers. So that is done in such steps.
   */
  private static final double FADE_SECONDS = 60;

  /** A vehicle is heard for about this long before it crosses. */
  private static final double APPROACH_SECONDS = 20;

  /** The estimates count once this many probes have come, or should have come while one did. */
  private static final double LEAST_PROBES = 5;

  private final Site site;
  private final boolean expects;
  private final PenetrationEstimator penetration;
  private final UpstreamPlatoons platoons;
  private final TurnCounts turns;
  private final LaneEstimator[] lanes;
  private final OutOfRangeQueueEstimator[] outOfRange;
  private final FlowEvidence flows;
  private final ProbeStops stops;
  private final DetectorEvidence detectors;
  private final IntToDoubleFunction unheardPerSecond;
  private final Notice notice;
  private final @Nullable TrafficHistory history;
  private long estimatedMs = Long.MIN_VALUE / 2;
  private double unfadedSeconds;
  private boolean founded;
  private boolean hasDetectors;

  public Approaches(
      Site site,
      AgentSettings settings,
      VehicleTracker tracks,
      PenetrationEstimator penetration,
      UpstreamPlatoons platoons) {
    this.site = site;
    this.penetration = penetration;
    this.platoons = platoons;
    expects = settings.uses(ModelPart.EXPECTED);
    turns = new TurnCounts(site);
    lanes = new LaneEstimator[site.queues().size()];
    Arrays.setAll(lanes, queue -> new LaneEstimator(site, queue));
    outOfRange = new OutOfRangeQueueEstimator[lanes.length];
    Arrays.setAll(outOfRange, queue -> new OutOfRangeQueueEstimator());
    flows =
        new FlowEvidence(
            site, turns, Arrays.stream(lanes).map(LaneEstimator::state).toArray(LaneState[]::new));
    stops =
        new ProbeStops(site, tracks, lanes, turns, penetration, settings.uses(ModelPart.HEADWAYS));
    detectors = new DetectorEvidence(site, tracks, penetration);
    flows.detected(queue -> hasDetectors && detectors.works(queue));
    unheardPerSecond = queue -> lanes[queue].unheardPerSecond();
    notice = new Notice(site);
    history =
        settings.memory().equals(AgentMemory.NONE)
            ? null
            : new TrafficHistory(
                site,
                settings.memory(),
                Arrays.stream(lanes).map(LaneEstimator::saturation).toList());
  }

  /**
   * A probe has crossed a stop line. Times are on the agent's clock.
   *
   * @param sample whether it tells the headway of a queue that is leaving
   */
  public void passed(
      Track track, int queue, double atSeconds, double greenSinceSeconds, boolean sample) {
    stops.passed(track);
    lanes[queue].saturation().passed(atSeconds, greenSinceSeconds, sample);
  }

  /** A probe that has crossed has turned out to have taken this link. */
  public void turned(Track track, Site.Link link) {
    turns.count(link);
    stops.turned(track, link.queue());
  }

  @Override
  public double vehiclesAhead(Track track) {
    return stops.vehiclesAhead(track);
  }

  @Override
  public Site.Link linkAhead(Track track, int place) {
    return turns.draw(track.link().queue(), StatelessRandom.of(track.draw(), place, 0, 0));
  }

  /** Whether a queue's detector works, and shows nobody there. */
  public boolean detectedEmpty(int queue) {
    return detectors.empty(queue);
  }

  /** Whether the estimates rest on more than the plan's own guess. */
  public boolean founded() {
    return founded;
  }

  /**
   * Moves every lane on by a tick, and weighs it by that tick's evidence.
   *
   * @return whether a detector's gap has just shown that a queue is over
   */
  public boolean update(Lineup lineup, Heads heads, CabinetReport report, double tickSeconds) {
    long nowMs = report.timeMs();
    turns.age(tickSeconds);
    hasDetectors = report.hasDetectors();
    if (history != null) {
      history.update(nowMs, flows);
    }
    if (penetration.notice(lineup, lanes.length) || nowMs - estimatedMs >= REESTIMATE_MS) {
      reestimate(lineup, Math.min(REESTIMATE_MS, nowMs - estimatedMs) / 1000.0);
      estimatedMs = nowMs;
    }
    founded |= report.hasDetectors() || penetration.mostlyRepresentative();
    platoons.update(nowMs, unheardPerSecond);
    for (LaneEstimator lane : lanes) {
      lane.see(heads, nowMs, turns);
    }
    stops.update(lineup, tickSeconds);
    boolean gap = false;
    for (int queue = 0; queue < lanes.length; queue++) {
      LaneEstimator lane = lanes[queue];
      double opposing = 0;
      for (int other : lane.opposing()) {
        opposing += lanes[other].leavingPerSecond();
      }
      double platoon = platoons.weight(queue, 0);
      lane.advance(tickSeconds, penetration.unheardShare(), platoon, opposing);
      if (report.hasDetectors()) {
        boolean wasEmpty = detectors.empty(queue);
        detectors.update(queue, lane, lineup, report, tickSeconds, platoon);
        gap |= !wasEmpty && detectors.empty(queue);
      } else {
        lane.detectorEmpty(false);
      }
      lane.settle(tickSeconds);
      outOfRange[queue].update(lineup.line(queue), tickSeconds, heardPerSecond(queue));
    }
    return gap;
  }

  private void reestimate(Lineup lineup, double afterSeconds) {
    double heard =
        site.links().stream().mapToDouble(turns::probes).sum()
            + IntStream.range(0, lanes.length).map(queue -> lineup.line(queue).size()).sum();
    double expected = flows.expectedPerSecond() * (turns.seconds() + APPROACH_SECONDS);
    penetration.update(heard, expected);
    for (LaneEstimator lane : lanes) {
      lane.sharesChanged();
    }
    fade(afterSeconds);
    flows.update(penetration.share());

    founded =
        flows.trust() >= 0.5
            || (heard >= 0.5
                && Math.max(heard, penetration.share().mean() * expected) >= LEAST_PROBES);
  }

  private void fade(double seconds) {
    unfadedSeconds += seconds;
    if (unfadedSeconds >= FADE_SECONDS) {
      for (LaneEstimator lane : lanes) {
        lane.state().forget(1 - unfadedSeconds / TurnCounts.MEMORY_SECONDS);
      }
      unfadedSeconds = 0;
    }
  }

  private double heardPerSecond(Site.Link link) {
    return turns.probes(link) / (turns.seconds() + APPROACH_SECONDS);
  }

  /** The flow of probes on a lane. */
  public double heardPerSecond(int queue) {
    double sum = 0;
    for (Site.Link link : site.linksOf(queue)) {
      sum += heardPerSecond(link);
    }
    return sum;
  }

  /** By link, vehicles without a radio included. */
  public double[] flowsPerSecond() {
    double[] byLink = new double[site.links().size()];
    for (Site.Link link : site.links()) {
      byLink[link.id()] =
          heardPerSecond(link) + lanes[link.queue()].unheardPerSecond() * turns.shareOfLane(link);
    }
    return byLink;
  }

  /** Whether somebody without a radio is likely to stand in a queue. */
  public boolean likelyQueued(int queue) {
    return founded && lanes[queue].queuedMean() > NEGLIGIBLE_VEHICLES;
  }

  /** How many of a queue, heard or not, are expected to wait inside the junction for a gap. */
  public double turning(int queue) {
    return lanes[queue].turning();
  }

  /** What a lane is taken to hold, with these probes in its line. */
  public LaneEstimate estimate(int queue, List<Track> line) {
    double stopped = expects ? outOfRange[queue].vehicles() : 0;
    double unseen = 0;
    for (Track track : line) {
      stopped += track.waitedSeconds() > 0 ? 1 : 0;
      double ahead = vehiclesAhead(track);
      unseen += ahead > NEGLIGIBLE_VEHICLES ? ahead : 0;
    }
    LaneEstimator lane = lanes[queue];
    return new LaneEstimate(
        site.queues().get(queue).id(),
        (float) (stopped + unseen + lane.queuedMean()),
        (float)
            (lane.queuedVariance() + (unseen > 0 ? TrafficParameters.countVariance(unseen) : 0)),
        (float) lane.flow().mean());
  }

  /** Completes a queue's arrivals, and says what else is estimated of it. */
  public Situation.Approach approach(int queue, KnownArrivals known, int inside, long nowMs) {
    LaneEstimator lane = lanes[queue];
    notice.know(queue, known.arrivals(queue), nowMs);
    if (founded) {
      lane.addLikely(known.arrivals(queue));
    }
    return new Situation.Approach(
        known.sorted(queue),
        lane.saturation().headwaySeconds(),
        lane.saturation().startUpSeconds(),
        lane.saturation().freeSeconds(nowMs),
        inside,
        expects ? outOfRange[queue].vehicles() : 0,
        lane.estimate(
            seconds -> platoons.weight(queue, seconds),
            notice.unannounced(queue, expects ? heardPerSecond(queue) : 0)));
  }
}
