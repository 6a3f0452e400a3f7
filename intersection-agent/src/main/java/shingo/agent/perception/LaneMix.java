package shingo.agent.perception;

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
 * @param main the link that carries most of the traffic that may go
 */
public record LaneMix(double red, double yielding, int room, int[] opposing, Site.Link main) {
  private static final int[] NOBODY = {};

  /** With more of its traffic at a red light, a lane is blocked at once. */
  private static final double MOST_RED = 0.9;

  public static LaneMix of(Site site, int queue, Lights lights, ToDoubleFunction<Site.Link> share) {
    double red = 0;
    double yielding = 0;
    Site.Link main = null;
    Site.Link turn = null;
    for (Site.Link link : site.linksOf(queue)) {
      Light light = lights.at(link.head());
      double own = share.applyAsDouble(link);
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
    return new LaneMix(
        main == null ? 1 : red,
        yielding,
        turn == null ? 0 : turn.waitingRoom(),
        turn == null ? NOBODY : turn.opposingQueues(),
        main == null ? site.linksOf(queue)[0] : main);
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

  public boolean open() {
    return red < MOST_RED;
  }
}
