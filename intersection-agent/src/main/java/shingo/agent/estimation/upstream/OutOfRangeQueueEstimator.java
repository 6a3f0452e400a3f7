package shingo.agent.estimation.upstream;

import static shingo.agent.site.TrafficParameters.CREEPING_MPS;
import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;

import java.util.List;
import shingo.agent.tracking.Track;

/**
 * Estimates the part of a lane's queue that is out of hearing. A queue has grown past what is heard
 * when its last vehicle stands where it was first heard: at the edge of radio range, or at an
 * entry.
 */
public final class OutOfRangeQueueEstimator {
  private static final double MOST_VEHICLES = 60;

  /** A queue that overflows has more demand than it has been letting through. */
  private static final double EXCESS = 2;

  private static final double EDGE_M = 12;
  private static final double SLOW_MPS = CREEPING_MPS / 2;

  /** With the edge clear for this long and nobody new, nobody is waiting beyond it. */
  private static final double DRY_SECONDS = 3 * HEADWAY_SECONDS;

  private double vehicles;
  private double drySeconds;

  /** Takes in one tick's probes, nearest first, and the flow of probes over the stop line. */
  public void update(List<Track> line, double tickSeconds, double flowPerSecond) {
    int newcomers = 0;
    boolean backedUp = false;
    Track ahead = null;
    for (int i = 0; i < line.size(); i++) {
      Track track = line.get(i);
      newcomers += track.newcomer() ? 1 : 0;
      backedUp |=
          ahead != null
              && track.speedMps() < SLOW_MPS
              && ahead.speedMps() < SLOW_MPS
              && track.distanceM() - ahead.distanceM() < 2 * EDGE_M
              && track.drivenM() < EDGE_M;
      ahead = track;
    }
    drySeconds = backedUp || newcomers > 0 ? 0 : drySeconds + tickSeconds;
    if (drySeconds > DRY_SECONDS) {
      vehicles = 0;
    } else if (backedUp || vehicles > 0) {
      vehicles =
          Math.max(
              0,
              Math.min(MOST_VEHICLES, vehicles + EXCESS * flowPerSecond * tickSeconds - newcomers));
    }
  }

  public double vehicles() {
    return vehicles;
  }
}
