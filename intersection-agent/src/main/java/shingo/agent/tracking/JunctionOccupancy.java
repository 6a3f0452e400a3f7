package shingo.agent.tracking;

import static shingo.agent.site.TrafficParameters.ACCELERATION_MPS2;
import static shingo.agent.site.TrafficParameters.CREEPING_MPS;

import java.util.Arrays;
import java.util.List;
import shingo.agent.site.Site;
import shingo.road.Movement;

/** The vehicles inside the junction. */
public final class JunctionOccupancy {
  private static final double NEARLY_ACROSS_M = 10;

  private final Site site;
  private final int[] waiting;
  private final double[] clearSeconds;

  public JunctionOccupancy(Site site) {
    this.site = site;
    waiting = new int[site.queues().size()];
    clearSeconds = new double[site.rules().heads()];
  }

  /** Counts one tick's tracks. */
  public void update(List<Track> tracks) {
    Arrays.fill(waiting, 0);
    Arrays.fill(clearSeconds, 0);
    for (int i = 0; i < tracks.size(); i++) {
      Track track = tracks.get(i);
      if (track.segment instanceof Movement movement) {
        Site.Link link = site.link(movement);
        if (link != null) {
          count(link, track.alongM, track.speedMps());
        }
      }
    }
  }

  /** How many of a queue have pulled in to wait for a gap. */
  public int waiting(int queue) {
    return waiting[queue];
  }

  /** By head: how soon all who have passed it can be nearly across. An update writes over it. */
  public double[] clearSeconds() {
    return clearSeconds;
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
