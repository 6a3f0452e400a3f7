package shingo.agent.perception;

import java.util.List;

/**
 * Estimates the part of each queue that is out of hearing. A queue has grown past what is heard
 * when its last vehicle stands where it was first heard: at the edge of radio range, or at an
 * entry.
 */
final class OutOfRangeQueueEstimator {
  private static final double MOST_VEHICLES = 60;

  /** A queue that overflows has more demand than it has been letting through. */
  private static final double EXCESS = 2;

  private static final double EDGE_M = 12;
  private static final double SLOW_MPS = 2;

  /** With the edge clear for this long and nobody new, nobody is waiting beyond it. */
  private static final double DRY_SECONDS = 6;

  private final double[] vehicles;
  private final double[] drySeconds;

  OutOfRangeQueueEstimator(int queues) {
    vehicles = new double[queues];
    drySeconds = new double[queues];
  }

  void update(int queue, List<Track> line, double tickSeconds, double flowPerSecond) {
    int newcomers = 0;
    boolean backedUp = false;
    Track ahead = null;
    for (Track track : line) {
      newcomers += track.linedUp ? 0 : 1;
      track.linedUp = true;
      backedUp |=
          ahead != null
              && track.speedMps() < SLOW_MPS
              && ahead.speedMps() < SLOW_MPS
              && track.distanceM() - ahead.distanceM() < 2 * EDGE_M
              && track.firstHeardAt.distanceM(track.position.x(), track.position.y()) < EDGE_M;
      ahead = track;
    }
    drySeconds[queue] = backedUp || newcomers > 0 ? 0 : drySeconds[queue] + tickSeconds;
    if (drySeconds[queue] > DRY_SECONDS) {
      vehicles[queue] = 0;
    } else if (backedUp || vehicles[queue] > 0) {
      vehicles[queue] =
          Math.max(
              0,
              Math.min(
                  MOST_VEHICLES,
                  vehicles[queue] + EXCESS * flowPerSecond * tickSeconds - newcomers));
    }
  }

  double vehicles(int queue) {
    return vehicles[queue];
  }
}
