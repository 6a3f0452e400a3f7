package shingo.road.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;

/** The movements, conflicts and fixed plan of one crossroads. Each movement has its own head. */
final class GridJunction {
  private static final int CURVE_PIECES = 6;

  /** The sideways acceleration that drivers accept in a turn. */
  private static final double CORNERING_MPS2 = 5.5;

  private record Link(Compass way, Turn turn, Lane from, Lane to, Polyline shape) {}

  private final GridLayout layout;
  private final int id;
  private final String name;
  private final Point centre;
  private final Turn across;
  private final Map<Compass, Road> approaches = new EnumMap<>(Compass.class);
  private final Map<Compass, Road> exits = new EnumMap<>(Compass.class);
  private final List<Link> links = new ArrayList<>();

  GridJunction(GridLayout layout, int id, String name, Point centre) {
    this.layout = layout;
    this.id = id;
    this.name = name;
    this.centre = centre;
    across = layout.drivesOnLeft() ? Turn.RIGHT : Turn.LEFT;
  }

  void approach(Compass way, Road road) {
    approaches.put(way, road);
  }

  void exit(Compass way, Road road) {
    exits.put(way, road);
  }

  /** Adds this junction's movements to the list, and gives its signal. */
  Signal join(List<Lane> lanes, List<Movement> movements) {
    approaches.forEach(
        (way, road) -> {
          link(lanes, way, layout.drivesOnLeft() ? Turn.LEFT : Turn.RIGHT, road.firstLane(), 0);
          for (int i = 0; i < layout.lanes(way); i++) {
            link(lanes, way, Turn.STRAIGHT, road.firstLane() + i, i);
          }
          link(
              lanes,
              way,
              across,
              road.firstLane() + road.laneCount() - 1,
              layout.lanes(way.after(across)) - 1);
        });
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
      double radiusM = Math.abs(link.to().shape().first().x() - link.from().shape().last().x());
      double speedMps =
          link.turn() == Turn.STRAIGHT
              ? layout.speedMps()
              : Math.min(layout.speedMps(), Math.sqrt(CORNERING_MPS2 * radiusM));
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
        program(),
        conflicts,
        links.stream().mapToInt(link -> link.from().road()).toArray(),
        links.stream().mapToInt(link -> link.to().road()).toArray(),
        List.of());
  }

  private void link(List<Lane> lanes, Compass way, Turn turn, int fromLane, int exitLane) {
    Road exit = exits.get(way.after(turn));
    if (exit == null) {
      return;
    }
    Lane from = lanes.get(fromLane);
    Lane to = lanes.get(exit.firstLane() + exitLane);
    Point start = from.shape().last();
    Point end = to.shape().first();
    Point corner = way.onRow() ? new Point(end.x(), start.y()) : new Point(start.x(), end.y());
    List<Point> points = new ArrayList<>(List.of(start));
    for (int i = 1; turn != Turn.STRAIGHT && i < CURVE_PIECES; i++) {
      double t = (double) i / CURVE_PIECES;
      double a = (1 - t) * (1 - t);
      double b = 2 * t * (1 - t);
      points.add(
          new Point(
              a * start.x() + b * corner.x() + t * t * end.x(),
              a * start.y() + b * corner.y() + t * t * end.y()));
    }
    points.add(end);
    links.add(new Link(way, turn, from, to, new Polyline(points)));
  }

  private static boolean conflict(Link one, Link other) {
    if (one.way() == other.way()) {
      return false;
    }
    return one.to().id() == other.to().id() || one.shape().crosses(other.shape());
  }

  private boolean yields(Link link, Link foe) {
    return link.way().onRow() == foe.way().onRow() ? link.turn() == across : foe.way().onRow();
  }

  private Program program() {
    List<Program.Step> steps = new ArrayList<>();
    for (boolean onRow : List.of(true, false)) {
      var letters = new StringBuilder();
      for (Link link : links) {
        boolean opposed =
            link.turn() == across && approaches.containsKey(link.way().after(Turn.BACK));
        Light green = opposed ? Light.PERMITTED : Light.PROTECTED;
        letters.append((link.way().onRow() == onRow ? green : Light.RED).letter());
      }
      int greenSeconds =
          onRow ? layout.rowGreenSeconds() : layout.greenSeconds() - layout.rowGreenSeconds();
      steps.add(
          new Program.Step(
              new Lights(letters.toString()),
              greenSeconds * 1000L,
              layout.minGreenSeconds() * 1000L));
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
