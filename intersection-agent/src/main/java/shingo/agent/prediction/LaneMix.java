package shingo.agent.prediction;

import static shingo.agent.site.TrafficParameters.CRITICAL_GAP_SECONDS;
import static shingo.agent.site.TrafficParameters.GAP_WAIT_FACTOR;
import static shingo.agent.site.TrafficParameters.PLATOON_HEADWAY_SECONDS;

import java.util.function.ToDoubleFunction;
import shingo.agent.site.Site;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;

/**
 * What some lights mean for a lane whose vehicles' turns are known only as shares.
 *
 * @param red the share of its traffic that has a red light
 * @param yielding the share that must wait for a gap
 * @param room how many of those can wait inside the junction
 * @param opposing the queues whose traffic they yield to
 * @param main the link that carries most of the traffic that may go, or of all if the lane is
 *     closed
 * @param open whether the lane can move at all
 */
public record LaneMix(
    double red, double yielding, int room, int[] opposing, Site.Link main, boolean open) {
  private static final int[] NOBODY = {};

  /** With more of its traffic at a red light, a lane is blocked at once. */
  private static final double MOST_RED = 0.9;

  /** A lane that stands, until the light of this link lets it go. */
  public static LaneMix closed(Site.Link main) {
    return new LaneMix(0, 0, 0, NOBODY, main, false);
  }

  public static LaneMix of(Site site, int queue, Lights lights, ToDoubleFunction<Site.Link> share) {
    double red = 0;
    double yielding = 0;
    Site.Link main = null;
    Site.Link turn = null;
    Site.Link busiest = site.linksOf(queue)[0];
    for (Site.Link link : site.linksOf(queue)) {
      Light light = lights.at(link.head());
      double own = share.applyAsDouble(link);
      busiest = own > share.applyAsDouble(busiest) ? link : busiest;
      if (!light.passable()) {
        red += own;
        continue;
      }
      main = main == null || own > share.applyAsDouble(main) ? link : main;
      if (!light.priority() && opposed(site, link, lights)) {
        yielding += own;
        turn = turn == null || own > share.applyAsDouble(turn) ? link : turn;
      }
    }
    if (main == null || red >= MOST_RED) {
      return closed(busiest);
    }
    return new LaneMix(
        red,
        yielding,
        turn == null ? 0 : turn.waitingRoom(),
        turn == null ? NOBODY : turn.opposingQueues(),
        main,
        true);
  }

  /**
   * The mean wait for a gap. It grows with the opposing flow, and steeply as that nears one
   * unbroken platoon. It is longer where most of the lane turns, since turners then share the gaps.
   */
  double gapWaitSeconds(double opposingPerSecond) {
    double gaps = QueueModel.later(0.1, 1 - opposingPerSecond * PLATOON_HEADWAY_SECONDS);
    return GAP_WAIT_FACTOR
        * (0.5 + yielding)
        * CRITICAL_GAP_SECONDS
        * CRITICAL_GAP_SECONDS
        * opposingPerSecond
        / gaps;
  }

  /** Whether all its traffic may go, and none need wait for a gap. */
  boolean unhindered() {
    return open && red == 0 && yielding == 0;
  }

  private static boolean opposed(Site site, Site.Link link, Lights lights) {
    for (int queue : link.opposingQueues()) {
      for (Site.Link theirs : site.linksOf(queue)) {
        if (link.yieldsTo()[theirs.id()] && lights.green(theirs.head())) {
          return true;
        }
      }
    }
    return false;
  }
}
