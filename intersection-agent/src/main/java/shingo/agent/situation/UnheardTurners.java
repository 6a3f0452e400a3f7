package shingo.agent.situation;

import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;
import static shingo.agent.site.TrafficParameters.NEGLIGIBLE_VEHICLES;
import static shingo.agent.site.TrafficParameters.SPACING_M;

import java.util.function.IntToDoubleFunction;
import shingo.agent.guard.Heads;
import shingo.agent.site.Site;
import shingo.agent.tracking.JunctionOccupancy;
import shingo.road.signal.Light;

/**
 * Allows for vehicles without a radio that may wait inside the junction for a gap. When their green
 * ends, the first leaves a headway later, and the one behind it has furthest to go.
 */
final class UnheardTurners {
  private final Site site;

  /** By head: how soon they can be nearly across. */
  private final double[] seconds;

  UnheardTurners(Site site) {
    this.site = site;
    seconds = new double[site.rules().heads()];
  }

  /**
   * Takes in a tick, and raises the times that the junction needs to clear.
   *
   * @param turning by queue: how many of them are expected to be waiting
   */
  void update(IntToDoubleFunction turning, Heads heads, double tickSeconds, double[] clearSeconds) {
    for (int head = 0; head < seconds.length; head++) {
      seconds[head] = Math.max(0, seconds[head] - tickSeconds);
    }
    for (int id = 0; id < site.links().size(); id++) {
      Site.Link link = site.links().get(id);
      int head = link.head();
      if (heads.at(head) == Light.PERMITTED
          && link.waitingRoom() > 0
          && link.opposingQueues().length > 0
          && turning.applyAsDouble(link.queue()) > NEGLIGIBLE_VEHICLES) {
        double secondM = Math.max(0, link.movement().waitingRoomM() - SPACING_M);
        double across = JunctionOccupancy.secondsAcross(link.movement(), secondM, 0);
        seconds[head] = Math.max(seconds[head], HEADWAY_SECONDS + across);
      }
      clearSeconds[head] = Math.max(clearSeconds[head], seconds[head]);
    }
  }
}
