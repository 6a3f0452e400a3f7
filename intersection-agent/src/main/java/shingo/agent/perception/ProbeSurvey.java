package shingo.agent.perception;

import static java.util.Objects.requireNonNull;

import java.util.List;
import shingo.agent.site.Site;
import shingo.road.Lane;
import shingo.road.Movement;

/**
 * Reads from the probes' stops and passes what they show of the vehicles around them. It tells the
 * estimators of the queues, the flows and the penetration rate, for {@link UnobservedTraffic}.
 */
final class ProbeSurvey {
  private static final double SETTLED_SECONDS = 2;

  /** A vehicle that has never been heard driving may just be setting off, for so long. */
  private static final double SET_OFF_SECONDS = 8;

  private static final double SURPRISE_VEHICLES = 5;

  /** How much of a queue's length the lane beside fills, if drivers can choose and if not. */
  private static final double FILLED_ALIKE = 0.5;

  private static final double FILLED_OTHERWISE = 0.1;

  private static final double SPLIT_FAILURE_VEHICLES = 3;

  /** A lane that ends within this distance of the stop line holds the front of its queue. */
  private static final double FRONT_M = 20;

  private static final double FEW_RADIOS = 0.45;

  /** A vehicle that is heard with so far still to drive is on its way round a block. */
  private static final double LONGEST_QUEUE_M = 300;

  /** The start of a queue reaches each place in it within this time of the one ahead. */
  private static final double START_WAVE_SECONDS = 1.5;

  /** A probe that stands this much longer than that is held up; more, if it is far back. */
  private static final double STALLED_SECONDS = 4;

  private static final double FAR_BACK_M = 30;
  private static final double FAR_BACK_SECONDS = 3;

  private final Site site;
  private final VehicleTracker tracks;
  private final DemandEstimator demand;
  private final PenetrationEstimator penetration;
  private final UnequippedEstimator[] unequipped;
  private final boolean[] behindProbe;

  ProbeSurvey(
      Site site,
      VehicleTracker tracks,
      DemandEstimator demand,
      PenetrationEstimator penetration,
      UnequippedEstimator[] unequipped) {
    this.site = site;
    this.tracks = tracks;
    this.demand = demand;
    this.penetration = penetration;
    this.unequipped = unequipped;
    behindProbe = new boolean[unequipped.length];
  }

  /** Whether a queue holds a probe that has stopped, so that those behind it cannot leave yet. */
  boolean behindProbe(int queue) {
    return behindProbe[queue];
  }

  /** For how long the first probe of a queue shows it to have stood at its green, or 0. */
  static double stalledSeconds(List<Track> line, double greenSeconds) {
    for (Track track : line) {
      if (track.surveyed) {
        return track.beacon.atStop()
            ? 0
            : stalledSeconds(track.distanceM(), track.standingSeconds, greenSeconds);
      }
    }
    return 0;
  }

  /**
   * For how long a vehicle that stands so far from the line has been held up at its green, or 0.
   */
  static double stalledSeconds(double distanceM, double standingSeconds, double greenSeconds) {
    double dueSeconds = START_WAVE_SECONDS * distanceM / Site.SPACING_M;
    double seconds =
        Math.min(standingSeconds, greenSeconds - dueSeconds)
            - (distanceM < FAR_BACK_M ? 0 : FAR_BACK_SECONDS);
    return seconds > STALLED_SECONDS ? seconds : 0;
  }

  /** A probe has crossed the stop line. */
  void passed(Track track, Site.Link link) {

    if (!track.surveyed && track.drove) {
      boolean laneInDoubt =
          tracks.positionErrorM() > PenetrationEstimator.LANE_ERROR_M
              && site.map().road(site.queues().get(link.queue()).road()).laneCount() > 1;
      unequipped[link.queue()].count(0, demand, link.queue(), laneInDoubt ? 0.7 : 1);
      unequipped[link.queue()].probePassed(
          laneInDoubt ? 0.15 : 0.02, track.slowedSeconds * demand.unheardPerSecond(link.queue()));
    }
  }

  /** A probe that waits through a whole green shows that its lane needs more than was thought. */
  void noteSplitFailure(int queue, List<Track> line, boolean opening) {
    boolean failed = false;
    for (Track track : line) {
      failed |= !opening && track.awaitedGreen;
      track.awaitedGreen = opening && track.standing() && track.drove && !track.beacon.atStop();
    }
    if (failed) {
      demand.count(queue, (1 - penetration.share()) * SPLIT_FAILURE_VEHICLES, 0);
    }
  }

  /** Takes in the probes that have just come to rest. */
  void update(int queue, List<Track> line, boolean red) {
    behindProbe[queue] = false;
    double tailM = 0;
    for (Track track : line) {
      if (!track.surveyed
          && queueing(track, red)
          && plausible(track, track.distanceM() - tailM, queue)) {
        track.surveyed = true;
        if (red
            && track.drove
            && track.match.segment() instanceof Lane lane
            && countable(track, lane, queue)) {
          penetration.survey(
              track, lane, tracks.all(), tracks.positionErrorM(), filledBeside(queue));
        }
        double ahead =
            penetration.gapsHideVehicles()
                * UnequippedEstimator.fitInto(track.distanceM() - tailM, track, 0);
        unequipped[queue].count(ahead, demand, queue, 1);
        unequipped[queue].probeStopped();
        for (int other = 0; red && ahead > 0 && other < unequipped.length; other++) {
          if (demand.interchangeable(queue, other) && !behindProbe[other]) {
            unequipped[other].probeStoppedBeside(track.distanceM() / Site.SPACING_M + 0.5);
          }
        }
      }
      if (track.surveyed) {
        behindProbe[queue] = true;
        tailM = track.distanceM() + track.beacon.lengthM();
      }
    }
  }

  /** Whether a vehicle stands because of the signal, and not at a stop, a kerb or a side road. */
  private static boolean queueing(Track track, boolean red) {
    return track.distanceM() < LONGEST_QUEUE_M
        && track.standingSeconds >= (track.drove ? SETTLED_SECONDS : SET_OFF_SECONDS)
        && (red || track.drove)
        && !track.beacon.atStop()
        && !requireNonNull(track.way).merges()
        && !track.vehicleClass.transit()
        && !(track.match.segment() instanceof Movement movement && movement.signalled());
  }

  /**
   * A vehicle that halts far beyond the queue that is expected is more likely giving way or
   * parking. The longer it stands, the likelier it is that the queue really reaches it.
   */
  private boolean plausible(Track track, double gapM, int queue) {
    return penetration.allEquipped()
        || gapM / Site.SPACING_M
            < SURPRISE_VEHICLES
                + 1.5 * unequipped[queue].behind().mean()
                + track.standingSeconds / 3;
  }

  /**
   * Before a junction short of the stop line, drivers leave gaps that would hide a full fleet of
   * radios. Where radios are few, counts are too scarce to do without those lanes.
   */
  private boolean countable(Track track, Lane lane, int queue) {
    Lane front = site.queues().get(queue);
    return lane.id() == front.id()
        || (penetration.share() < FEW_RADIOS
            && lane.road() != front.road()
            && track.distanceM() - (lane.lengthM() - track.alongM) < FRONT_M);
  }

  private double filledBeside(int queue) {
    double filled = 0;
    for (int other = Math.max(0, queue - 1);
        other <= Math.min(unequipped.length - 1, queue + 1);
        other++) {
      if (other != queue && site.queues().get(other).road() == site.queues().get(queue).road()) {
        filled += demand.interchangeable(queue, other) ? FILLED_ALIKE : FILLED_OTHERWISE;
      }
    }
    return filled;
  }

  /**
   * The vehicles without a radio between a probe and the one ahead: read from the gap while it
   * stands, and fewer as it moves up.
   */
  double ahead(Track track, double gapM) {
    if (penetration.allEquipped()) {
      return 0;
    }
    if (track.standing() && track.surveyed && track.distanceM() < LONGEST_QUEUE_M) {
      track.unseenAhead =
          penetration.gapsHideVehicles() * UnequippedEstimator.fitInto(gapM, track, 0);
      track.stoppedAtM = Math.max(1, track.distanceM());
    }
    return track.unseenAhead == 0
        ? 0
        : track.unseenAhead * Math.min(1, Math.max(0, track.distanceM()) / track.stoppedAtM);
  }
}
