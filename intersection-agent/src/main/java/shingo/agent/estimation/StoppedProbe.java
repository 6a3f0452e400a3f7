package shingo.agent.estimation;

import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.agent.site.TrafficParameters;
import shingo.agent.tracking.Track;
import shingo.road.Lane;
import shingo.road.RoadMap;

/**
 * A probe that has come to rest in a queue, and what its place says of each lane that it could be
 * in.
 *
 * <p>Its lane is in doubt if positions err, or if it stands before the lanes part. It is then the
 * one that best explains the stop: from its flow, from whether its queue could reach that far, from
 * the probe's position, from its detector, and from whether its green should have let the probe go
 * by now. When that lane changes, the evidence moves with it.
 */
final class StoppedProbe {

  /** An error in a position lasts about this long, so later ones are news. */
  private static final double DRIFT_SECONDS = 30;

  /** The chance that a probe stands in a lane whose green or detector says that it cannot. */
  private static final double HELD_UP = 0.03;

  /** One lane of its road. */
  private static final class Candidate {
    final Site.Link link;
    final LaneEstimator lane;
    final double[] likelihoods;
    final double prior;
    final double greenSeconds;
    double squareErrors;

    Candidate(Site.Link link, LaneEstimator lane, double share, double distanceM) {
      this.link = link;
      this.lane = lane;
      likelihoods = lane.state().likelihoods(counted(lane.queueUpTo(distanceM)));
      prior = share * lane.state().flow().mean() * lane.state().chance(likelihoods);
      greenSeconds = lane.greenSeconds();
    }
  }

  private final List<Candidate> candidates = new ArrayList<>();

  /** Its place from the stop line, of which the first is 1, and whether it stopped at red. */
  private final double place;

  private final boolean atRed;
  private @Nullable Candidate counted;
  private @Nullable Candidate likeliest;
  private double seconds;

  /** The vehicles without a radio between it and the probe ahead, and where it stood then. */
  private double unseen;

  private double distanceM;

  StoppedProbe(Track track, Site site, LaneEstimator[] lanes, TurnCounts turns) {
    RoadMap map = site.map();
    Site.Link guessed = track.link();
    place = 1 + RadioSurvey.fitInto(track.distanceM(), track, 0);
    atRed = !lanes[guessed.queue()].open() && track.drove();
    for (int queue = 0; queue < lanes.length; queue++) {
      Site.Link link = queue == guessed.queue() ? guessed : null;
      double share = 0;
      for (Site.Link one : site.linksOf(queue)) {
        if (map.fromRoad(one.movement()) == map.fromRoad(guessed.movement())
            && track.admittedTo(map, one)
            && (!track.announcesTurns()
                || map.toRoad(one.movement()) == map.toRoad(guessed.movement()))) {
          share += turns.shareOfLane(one);
          link =
              link == null
                      || (queue != guessed.queue()
                          && turns.shareOfLane(one) > turns.shareOfLane(link))
                  ? one
                  : link;
        }
      }
      if (link != null) {
        candidates.add(new Candidate(link, lanes[queue], share, track.distanceM()));
      }
    }
  }

  /**
   * A count of a queue. Its tails are Student's, so that a queue far longer than any that was
   * expected still speaks for the higher flows.
   */
  static LaneState.Observation counted(double vehicles) {
    double scale = 3 * TrafficParameters.countVariance(vehicles);
    return (flow, n) -> {
      double near = scale / (scale + (n - vehicles) * (n - vehicles));
      return near * near;
    };
  }

  /** Takes in a tick, and moves the probe to the likeliest lane if that has changed. */
  void chooseLane(Track track, Site site, double positionErrorM, double tickSeconds) {
    seconds += tickSeconds;
    Candidate best = null;
    double most = -1;
    for (Candidate one : candidates) {
      Lane lane = site.queues().get(one.link.queue());
      double errors =
          track.segment() instanceof Lane own && own.road() == lane.road()
              ? track.besideM(lane) / Math.max(1, positionErrorM)
              : 0;
      one.squareErrors += errors * errors * tickSeconds;
      boolean overdue = one.lane.greenSeconds() - one.greenSeconds > (place + 2) * HEADWAY_SECONDS;
      double chance =
          one.prior
              * (overdue || (one.lane.emptyAtRed() && track.standing()) ? HELD_UP : 1)
              * StrictMath.exp(-one.squareErrors * (1 / seconds + 1 / (2 * DRIFT_SECONDS)));
      best = chance > most ? one : best;
      most = Math.max(most, chance);
    }
    if (best != null && !best.equals(likeliest)) {
      likeliest = best;
      track.place(best.link);
    }
  }

  /** Whether it has yet to turn up in the line of the lane that was first chosen. */
  boolean changingLine(int queue) {
    return counted == null && likeliest != null && likeliest.link.queue() != queue;
  }

  /** Whether its stop has been counted for a lane. */
  boolean counted() {
    return counted != null;
  }

  /** Counts its stop for this lane and no other, and tells whether that is new. */
  boolean countFor(int queue) {
    for (Candidate one : candidates) {
      if (one.link.queue() == queue && !one.equals(counted)) {
        if (counted != null) {
          counted.lane.state().weighFlow(counted.likelihoods, -1);
        }
        one.lane.state().weighFlow(one.likelihoods, 1);
        counted = one;
        return true;
      }
    }
    return false;
  }

  /** It has crossed, which tells the lane's saturation flow if it stopped at red. */
  void crossed() {
    if (counted != null && atRed) {
      counted
          .lane
          .saturation()
          .probeLeft(place, counted.lane.greenSeconds() - counted.greenSeconds);
    }
  }

  /** It stands behind so many without a radio. */
  void standsBehind(double vehicles, Track track) {
    unseen = vehicles;
    distanceM = Math.max(1, track.distanceM());
  }

  /** Those are fewer as it moves up. */
  double vehiclesAhead(Track track) {
    return unseen == 0 ? 0 : unseen * Math.min(1, Math.max(0, track.distanceM()) / distanceM);
  }

  /** Where its rear was when those behind it lined up. */
  double tailM(Track track) {
    return Math.max(track.distanceM(), distanceM) + track.lengthM();
  }
}
