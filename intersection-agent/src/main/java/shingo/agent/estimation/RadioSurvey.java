package shingo.agent.estimation;

import static shingo.agent.site.TrafficParameters.SPACING_M;
import static shingo.agent.site.TrafficParameters.STANDING_GAP_M;

import shingo.agent.estimation.penetration.PenetrationEstimator;
import shingo.agent.site.Site;
import shingo.agent.tracking.Track;
import shingo.agent.tracking.VehicleTracker;
import shingo.road.Lane;

/**
 * The evidence on the penetration rate: which of the places ahead of a stopped probe hold another.
 */
final class RadioSurvey {
  private static final int DEEPEST_PLACES = 12;

  /** From this rate on, only the place just ahead of a vehicle is counted. */
  private static final double MANY_RADIOS = 0.7;

  /** How much of a queue's length the lane beside fills, if drivers can choose between them. */
  private static final double FILLED_BESIDE = 0.5;

  /** A lane that ends within this distance of the stop line holds the front of its queue. */
  private static final double FRONT_M = 20;

  private final Site site;
  private final VehicleTracker tracks;
  private final TurnCounts turns;
  private final PenetrationEstimator penetration;

  RadioSurvey(
      Site site, VehicleTracker tracks, TurnCounts turns, PenetrationEstimator penetration) {
    this.site = site;
    this.tracks = tracks;
    this.turns = turns;
    this.penetration = penetration;
  }

  /** How many vehicles like this one a gap in a queue holds. */
  static double fitInto(double gapM, Track track, double positionErrorM) {
    double slackM = positionErrorM == 0 ? 1 : -Math.min(positionErrorM * 1.5, 6);
    return Math.max(0, Math.floor((gapM + STANDING_GAP_M / 2 + slackM) / spacingM(track)));
  }

  /** The road that each vehicle in a queue is taken to fill, judged by one of them. */
  private static double spacingM(Track track) {
    return Math.max(4, Math.min(5.5, track.lengthM())) + STANDING_GAP_M;
  }

  /**
   * Counts ahead of a probe that has just come to rest at a red light. Before a junction short of
   * the stop line, drivers leave gaps that would hide a full fleet of radios. Where radios are few,
   * counts are too scarce to do without those lanes.
   */
  void count(Track track, int queue) {
    Lane front = site.queues().get(queue);
    double share = penetration.share().mean();
    if (!(track.segment() instanceof Lane lane)) {
      return;
    }
    if (lane.id() == front.id() && share >= MANY_RADIOS) {
      countNext(track, lane);
    } else if (lane.id() == front.id()
        || (share < 0.5
            && lane.road() != front.road()
            && track.distanceM() - (lane.lengthM() - track.alongM()) < FRONT_M)) {
      // The fewer have a radio, the further it is worth looking.
      countPlaces(track, lane, queue, Math.max(2, Math.min(DEEPEST_PLACES, Math.rint(1 / share))));
    }
  }

  /** Whether another is on a lane, or on the one beside if positions cannot tell them apart. */
  private boolean onOrBeside(Track other, Lane lane) {
    return other.segment() instanceof Lane theirs
        && theirs.road() == lane.road()
        && Math.abs(theirs.id() - lane.id()) <= (tracks.lanesInDoubt() ? 1 : 0);
  }

  private void countNext(Track track, Lane lane) {
    Track ahead = null;
    for (Track other : tracks.all()) {
      if (onOrBeside(other, lane)
          && other.alongM() > track.alongM()
          && (ahead == null || other.alongM() < ahead.alongM())) {
        ahead = other;
      }
    }
    double tailM = ahead == null ? lane.lengthM() : ahead.alongM() - ahead.lengthM();
    boolean missed = fitInto(tailM - track.alongM(), track, tracks.positionErrorM()) > 0;
    if (ahead == null ? missed : ahead.standing()) {
      penetration.count(1, missed ? 0 : 1);
    }
  }

  private void countPlaces(Track track, Lane lane, int queue, double depth) {
    double places = Math.min(depth, fitInto(lane.lengthM() - track.alongM(), track, 0));
    double reachM = (places + 0.5) * spacingM(track);
    double found = 0;
    for (Track other : tracks.all()) {
      double aheadM = other.alongM() - track.alongM();
      found += onOrBeside(other, lane) && aheadM > SPACING_M / 2 && aheadM < reachM ? 1 : 0;
    }
    double filled = 1;
    for (int other = Math.max(0, queue - 1);
        other <= queue + 1 && other < site.queues().size();
        other++) {
      if (tracks.lanesInDoubt()
          && other != queue
          && site.queues().get(other).road() == site.queues().get(queue).road()) {
        filled += turns.interchangeable(queue, other) ? FILLED_BESIDE : FILLED_BESIDE / 5;
      }
    }

    penetration.count(places * filled, Math.min(places * filled, found));
  }
}
