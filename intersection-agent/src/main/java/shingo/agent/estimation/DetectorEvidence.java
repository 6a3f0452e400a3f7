package shingo.agent.estimation;

import java.util.List;
import shingo.agent.estimation.penetration.PenetrationEstimator;
import shingo.agent.site.DetectorZone;
import shingo.agent.site.Site;
import shingo.agent.tracking.Lineup;
import shingo.agent.tracking.Track;
import shingo.agent.tracking.VehicleTracker;
import shingo.proto.CabinetReport;

/** Hands a signal's detectors their readings, and lets them weigh what no probe explains. */
final class DetectorEvidence {
  /** Nobody crosses at amber any more so long after a green. */
  private static final long STOPPED_MS = 5000;

  private final Site site;
  private final VehicleTracker tracks;
  private final PenetrationEstimator penetration;
  private final StopLineDetector[] detectors;
  private final double[] zonesM;
  private final long[] openMs;

  DetectorEvidence(Site site, VehicleTracker tracks, PenetrationEstimator penetration) {
    this.site = site;
    this.tracks = tracks;
    this.penetration = penetration;
    detectors =
        site.queues().stream().map(lane -> new StopLineDetector()).toArray(StopLineDetector[]::new);
    zonesM =
        site.queues().stream()
            .mapToDouble(lane -> DetectorZone.of(site.map(), lane).lengthM())
            .toArray();
    openMs = new long[zonesM.length];
  }

  boolean works(int queue) {
    return !detectors[queue].faulty();
  }

  /** Whether a queue's detector works, and shows nobody there. */
  boolean empty(int queue) {
    return detectors[queue].gappedOut();
  }

  /**
   * Takes in one tick of a queue's detector.
   *
   * @param platoon the flow of this tick, as a multiple of the mean
   */
  void update(
      int queue,
      LaneEstimator lane,
      Lineup lineup,
      CabinetReport report,
      double tickSeconds,
      double platoon) {
    int id = site.queues().get(queue).id();
    boolean occupied = false;
    for (int one : report.occupiedLanes()) {
      occupied |= one == id;
    }
    StopLineDetector detector = detectors[queue];
    detector.update(occupied, tickSeconds, lane.passable() > 0, lane.state().flow().mean());
    openMs[queue] = lane.open() ? report.timeMs() : openMs[queue];
    lane.detectorEmpty(detector.gappedOut());
    if (detector.faulty()) {
      return;
    }
    boolean probe = occupied && probeOver(queue, lineup);
    if (detector.actuated() && report.timeMs() - openMs[queue] > STOPPED_MS) {
      penetration.count(1, probe ? 1 : 0);
    }
    if (!probe
        && lane.probeTailM() == 0
        && !(occupied && penetration.allEquipped() && lane.open())) {
      detector.weigh(lane.state(), lane.open(), penetration.unheardShare() * platoon * tickSeconds);
    }
  }

  /** Whether a probe could be what a queue's detector sees. */
  private boolean probeOver(int queue, Lineup lineup) {
    for (int other = 0; other < zonesM.length; other++) {
      List<Track> line = lineup.line(other);
      boolean mistaken =
          tracks.lanesInDoubt()
              && penetration.allEquipped()
              && site.queues().get(other).road() == site.queues().get(queue).road();
      if ((other == queue || mistaken)
          && !line.isEmpty()
          && line.get(0).distanceM() < zonesM[queue] + 1 + 2 * tracks.positionErrorM()) {
        return true;
      }
    }
    return false;
  }
}
