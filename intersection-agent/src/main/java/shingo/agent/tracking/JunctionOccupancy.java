package shingo.agent.tracking;

import static shingo.agent.site.TrafficParameters.ACCELERATION_MPS2;
import static shingo.agent.site.TrafficParameters.CREEPING_MPS;

import java.util.List;
import shingo.agent.site.Site;
import shingo.road.Movement;

/**
 * The vehicles inside the junction.
 *
 * @param waiting by queue: those that have pulled in to wait for a gap
 * @param clearSeconds by head: how soon all who have passed it can be nearly across
 */
public record JunctionOccupancy(int[] waiting, double[] clearSeconds) {
  private static final double NEARLY_ACROSS_M = 10;

  public static JunctionOccupancy of(Site site, List<Track> tracks) {
    var box =
        new JunctionOccupancy(new int[site.queues().size()], new double[site.rules().heads()]);
    for (Track track : tracks) {
      if (track.segment instanceof Movement movement) {
        Site.Link link = site.link(movement);
        if (link != null) {
          box.count(link, track.alongM, track.speedMps());
        }
      }
    }
    return box;
  }

  /** How soon a vehicle that is free to go can be nearly across. */
  public static double secondsAcross(Movement movement, double alongM, double speedMps) {
    double leftM = Math.max(0, movement.lengthM() - NEARLY_ACROSS_M - alongM);
    return (Math.sqrt(speedMps * speedMps + 2 * ACCELERATION_MPS2 * leftM) - speedMps)
        / ACCELERATION_MPS2;
  }

  private void count(Site.Link link, double alongM, double speedMps) {
    Movement movement = link.movement();
    if (link.waitingRoom() > 0
        && alongM <= movement.waitingRoomM() + 0.5
        && speedMps < CREEPING_MPS) {
      waiting[link.queue()]++;
    }
    double seconds = secondsAcross(movement, alongM, speedMps);
    clearSeconds[link.head()] = Math.max(clearSeconds[link.head()], seconds);
  }
}
