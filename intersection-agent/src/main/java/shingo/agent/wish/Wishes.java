package shingo.agent.wish;

import java.util.Arrays;
import java.util.stream.IntStream;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;

/**
 * What each head wishes for, and how well a stage suits those wishes.
 *
 * <p>A wish for green is the sum, over the vehicles that are due at the head, of (1 − due / 20 s) ·
 * (1 + waited / 30 s). A pressed button counts as one vehicle at the line.
 */
public final class Wishes {
  /** A vehicle wishes for green the more strongly the sooner it is due, from this far ahead. */
  private static final double AHEAD_SECONDS = 20;

  /** A wait of this length doubles a wish. */
  private static final double PATIENCE_SECONDS = 30;

  /** A head that nobody wants wishes for red, with this share of its foes' wishes for green. */
  private static final double RED_SHARE = 0.05;

  /** A green that must yield counts as so much of a green. */
  private static final double PERMITTED_SHARE = 0.75;

  /** By head: a strength, which is positive for green and negative for red. */
  private final double[] strengths;

  public Wishes(double[] strengths) {
    this.strengths = strengths;
  }

  static Wishes of(Site site, Situation situation) {
    double[] green = new double[site.rules().heads()];
    for (Situation.Approach queue : situation.queues()) {
      for (Arrival one : queue.arrivals()) {
        // Neither one who finds no room, nor any behind, could use a green.
        if (situation.exits().get(one.link().exit()).room() < 1) {
          break;
        }
        green[one.link().head()] +=
            one.share()
                * Math.max(0, 1 - one.dueSeconds() / AHEAD_SECONDS)
                * (1 + one.waitedSeconds() / PATIENCE_SECONDS);
      }
    }
    Arrays.setAll(
        green,
        head ->
            green[head]
                + (situation.called()[head]
                    ? 1 + situation.waitedSeconds()[head] / PATIENCE_SECONDS
                    : 0));
    return new Wishes(
        IntStream.range(0, green.length)
            .mapToDouble(
                head ->
                    green[head] > 0
                        ? green[head]
                        : -RED_SHARE
                            * Arrays.stream(site.rules().foes(head))
                                .mapToDouble(foe -> green[foe])
                                .sum())
            .toArray());
  }

  /** The wishes that a stage meets, less those that it fails. */
  public double fitness(Lights stage) {
    double fitness = 0;
    for (int head = 0; head < strengths.length; head++) {
      Light light = stage.at(head);
      double green = light.priority() ? 1 : light.passable() ? PERMITTED_SHARE : 0;
      fitness += strengths[head] * (2 * green - 1);
    }
    return fitness;
  }
}
