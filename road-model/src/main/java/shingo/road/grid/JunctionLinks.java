package shingo.road.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;

/**
 * Makes the movements, conflicts and fixed plan of a generated junction from its lane-to-lane
 * links. Each movement has its own head, and each street through the junction has its own stage.
 */
final class JunctionLinks {
  static final int CURVE_PIECES = 6;

  /** The sideways acceleration that drivers accept in a turn. */
  private static final double CORNERING_MPS2 = 5.5;

  /**
   * One way through the junction.
   *
   * @param stage that of the street from which it comes
   * @param opposed whether that street has oncoming traffic
   * @param radiusM of a turn
   */
  record Link(
      int stage, boolean opposed, Turn turn, Lane from, Lane to, Polyline shape, double radiusM) {}

  private final GridLayout layout;
  private final List<Link> links = new ArrayList<>();

  JunctionLinks(GridLayout layout) {
    this.layout = layout;
  }

  /** The links of a lane are added together, and the lanes of a road from the kerb inwards. */
  void add(Link link) {
    links.add(link);
  }

  /**
   * Adds the movements to the list, and gives the signal.
   *
   * @param id the signal's, or {@link Movement#UNSIGNALLED}
   * @param greenSeconds by stage
   */
  Signal join(int id, String name, Point centre, int[] greenSeconds, List<Movement> movements) {
    int first = movements.size();
    boolean[][] conflicts = new boolean[links.size()][links.size()];
    for (int head = 0; head < links.size(); head++) {
      for (int other = 0; other < head; other++) {
        conflicts[head][other] = conflict(links.get(head), links.get(other));
        conflicts[other][head] = conflicts[head][other];
      }
    }
    for (int head = 0; head < links.size(); head++) {
      Link link = links.get(head);
      boolean[] meets = conflicts[head];
      int[] foes = IntStream.range(0, links.size()).filter(other -> meets[other]).toArray();
      double speedMps =
          link.turn() == Turn.STRAIGHT
              ? layout.speedMps()
              : Math.min(layout.speedMps(), Math.sqrt(CORNERING_MPS2 * link.radiusM()));
      movements.add(
          new Movement(
              first + head,
              link.from().id(),
              link.to().id(),
              link.turn(),
              link.shape(),
              link.shape().lengthM(),
              speedMps,
              0,
              id,
              head,
              Arrays.stream(foes).map(foe -> first + foe).toArray(),
              Arrays.stream(foes)
                  .filter(foe -> yields(link, links.get(foe)))
                  .map(foe -> first + foe)
                  .toArray()));
    }
    return new Signal(
        id,
        name,
        List.of(centre),
        program(greenSeconds),
        conflicts,
        links.stream().mapToInt(link -> link.from().road()).toArray(),
        links.stream().mapToInt(link -> link.to().road()).toArray(),
        List.of());
  }

  private static boolean conflict(Link one, Link other) {
    if (one.from().road() == other.from().road()) {
      return false;
    }
    return one.to().id() == other.to().id() || one.shape().crosses(other.shape());
  }

  private boolean yields(Link link, Link foe) {
    return link.stage() == foe.stage()
        ? link.turn() == layout.across()
        : foe.stage() < link.stage();
  }

  /** With one stage, it stays green. */
  private Program program(int[] greenSeconds) {
    List<Program.Step> steps = new ArrayList<>();
    for (int stage = 0; stage < greenSeconds.length; stage++) {
      var letters = new StringBuilder();
      for (Link link : links) {
        Light green =
            link.opposed() && link.turn() == layout.across() ? Light.PERMITTED : Light.PROTECTED;
        letters.append((link.stage() == stage ? green : Light.RED).letter());
      }
      steps.add(
          new Program.Step(
              new Lights(letters.toString()),
              greenSeconds[stage] * 1000L,
              layout.minGreenSeconds() * 1000L));
      if (greenSeconds.length == 1) {
        break;
      }
      steps.add(
          new Program.Step(
              new Lights(letters.toString().replaceAll("[Gg]", "y")),
              layout.amberSeconds() * 1000L,
              0));
      if (layout.allRedSeconds() > 0) {
        steps.add(
            new Program.Step(
                new Lights("r".repeat(links.size())), layout.allRedSeconds() * 1000L, 0));
      }
    }
    return new Program(steps, 0);
  }
}
