package shingo.agent.perception;

import java.util.List;
import shingo.agent.site.Site;

/** Estimates the vehicles without a radio in each queue, from heard ones, flows and detectors. */
final class UnequippedEstimator {
  /** Less than this much of a vehicle is not planned for. */
  static final double NEGLIGIBLE = 0.02;

  /** The flow assumed on a lane of which nothing has been heard. */
  private static final double LEAST_FLOW_PER_SECOND = 0.005;

  /** A detector that is occupied at green is taken to have this many still to pass over it. */
  private static final double FOLLOWING = 2;

  private static final double MOST_VEHICLES = 40;
  private static final double GAP_M = 2;
  static final double SETTLED_SECONDS = 2;
  private static final double DETECTOR_MEMORY_SECONDS = 600;

  private final PenetrationEstimator penetration;

  /** By queue: the unseen vehicles behind the last heard one that has stopped. */
  private final double[] behind;

  private final double[] behindSeconds;
  private final double[] emptySeconds;
  private final double[] firstArrivals;
  private final double[] watchedSeconds;

  UnequippedEstimator(Site site, PenetrationEstimator penetration) {

    this.penetration = penetration;
    behind = new double[site.queues().size()];
    behindSeconds = new double[behind.length];
    emptySeconds = new double[behind.length];
    firstArrivals = new double[behind.length];
    watchedSeconds = new double[behind.length];
  }

  /** The flow of unseen vehicles into a queue, given that of heard ones. */
  double perSecond(int queue, double heardPerSecond) {
    double share = penetration.share();
    double byRadio = (heardPerSecond / share + LEAST_FLOW_PER_SECOND) * (1 - share);
    if (watchedSeconds[queue] == 0) {
      return byRadio;
    }
    // How soon a vehicle turns up at a red light tells the flow too, and better the fewer are
    // heard.
    double byDetector = (firstArrivals[queue] + 1) / (watchedSeconds[queue] + 20) * (1 - share);
    return share * byRadio + (1 - share) * byDetector;
  }

  /** A heard vehicle that comes to rest at a red light has all who came before it ahead of it. */
  void survey(int queue, List<Track> line) {
    for (Track track : line) {
      if (!track.surveyed
          && track.standingSeconds >= SETTLED_SECONDS
          && track.drove
          && !track.vehicleClass.transit()) {
        track.surveyed = true;
        behind[queue] = 0;
        behindSeconds[queue] = 0;
      }
    }
  }

  /** How many vehicles like this one a gap in a queue holds. */
  static double fitInto(double gapM, Track track, double positionErrorM) {
    return Math.max(
        0,
        Math.floor(
            (gapM + GAP_M / 2 - Math.min(positionErrorM * 1.5, 6))
                / (Math.max(4, track.beacon.lengthM()) + GAP_M)));
  }

  /** Lets a queue's unseen vehicles gather, and leave at {@code leavingPerSecond}. */
  void flow(int queue, double tickSeconds, double arrivingPerSecond, double leavingPerSecond) {
    behind[queue] =
        Math.min(
            MOST_VEHICLES,
            Math.max(0, behind[queue] + (arrivingPerSecond - leavingPerSecond) * tickSeconds));
    behindSeconds[queue] =
        behind[queue] > 0 && leavingPerSecond == 0 ? behindSeconds[queue] + tickSeconds : 0;
  }

  /** Corrects the estimate by the stop-line detector. */
  void detect(int queue, double tickSeconds, boolean occupied, boolean red, boolean heardThere) {
    if (red && emptySeconds[queue] > 0) {
      double kept = 1 - tickSeconds / DETECTOR_MEMORY_SECONDS;
      watchedSeconds[queue] = watchedSeconds[queue] * kept + tickSeconds;
      firstArrivals[queue] = firstArrivals[queue] * kept + (occupied ? 1 : 0);
      if (occupied) {
        penetration.count(1, heardThere ? 1 : 0);
      }
    }
    emptySeconds[queue] = occupied ? 0 : emptySeconds[queue] + tickSeconds;
    if (occupied && !heardThere) {
      behind[queue] = Math.max(behind[queue], red ? 1 : FOLLOWING);
    } else if (!occupied && (red || emptySeconds[queue] > SETTLED_SECONDS)) {
      behind[queue] = 0;
    }
  }

  double behind(int queue) {
    return behind[queue];
  }

  /** How long unseen vehicles may have been waiting in a queue. */
  double behindSeconds(int queue) {
    return behindSeconds[queue];
  }

  /**
   * The unseen vehicles between a heard one and the one ahead: read from the gap while it stands.
   */
  double ahead(Track track, double gapM) {
    if (penetration.allEquipped()) {
      return 0;
    }
    if (track.standing() && !track.vehicleClass.transit()) {
      track.unseenAhead = fitInto(gapM, track, 0);
      track.stoppedAtM = Math.max(1, track.distanceM());
    }
    return track.unseenAhead == 0
        ? 0
        : track.unseenAhead * Math.min(1, Math.max(0, track.distanceM()) / track.stoppedAtM);
  }
}
