package shingo.timing.utdf;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import shingo.files.input.BadInputException;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;

/** The nodes of a UTDF file, and the links between them. */
final class Layout {
  static final Pattern DIRECTION = Pattern.compile("[NSEW]B|[NS][EW]");
  private static final double FURTHEST = 1e8;
  private static final int MOST_NODES = 20_000;
  private static final int CURVE_PIECES = 8;

  /** In the order of Synchro's codes. */
  enum Kind {
    SIGNAL,
    EXTERNAL,
    BEND,
    UNSIGNALISED,
    ROUNDABOUT
  }

  private static final List<Kind> KINDS = List.of(Kind.values());

  final UtdfFile file;
  private final Section links;
  private final Map<Integer, Kind> kinds = new TreeMap<>();
  private final Map<Integer, Point> places = new HashMap<>();

  /** By node: the direction of travel of the link from each node upstream. */
  private final Map<Integer, Map<Integer, String>> upstream = new HashMap<>();

  private final Map<Integer, Set<Integer>> neighbours = new HashMap<>();

  Layout(UtdfFile file) {
    this.file = file;
    links = file.section("links");
    Section nodes = file.section("nodes");
    if (nodes.nodes().size() > MOST_NODES) {
      throw new BadInputException(
          file.path,
          "it has more than the limit of " + MOST_NODES + " nodes. Export a part of it.");
    }
    if (nodes.nodes().stream()
            .map(node -> nodes.cell(node, "", "X").text() + " " + nodes.cell(node, "", "Y").text())
            .distinct()
            .count()
        < 2) {
      throw file.noGeometry("its nodes have no places of their own");
    }
    for (int node : nodes.nodes()) {
      kinds.put(node, KINDS.get(nodes.cell(node, "", "TYPE").whole(0, KINDS.size() - 1)));
      places.put(node, point(nodes.cell(node, "", "X"), nodes.cell(node, "", "Y")));
    }
    for (int node : links.nodes()) {
      for (String direction : links.columns(DIRECTION)) {
        addLink(node, direction);
      }
    }
    kinds.replaceAll(
        (node, kind) ->
            kind != Kind.BEND
                ? kind
                : neighbours(node).size() < 2
                    ? Kind.EXTERNAL
                    : neighbours(node).size() > 2 ? Kind.UNSIGNALISED : kind);
  }

  private Point point(Cell x, Cell y) {
    return new Point(
        file.metres(x.number(-FURTHEST, FURTHEST)), file.metres(y.number(-FURTHEST, FURTHEST)));
  }

  private void addLink(int node, String direction) {
    Cell cell = links.cell(node, "Up ID", direction);
    if (cell.wholeOr(0, 0, Section.LARGEST_NODE) == 0) {
      return;
    }
    int up = known(cell);
    if (!kinds.containsKey(node)) {
      throw cell.bad("belongs to a node that [Nodes] lacks. Export the file again.");
    }
    if (at(up).distanceM(at(node).x(), at(node).y()) < 1) {
      throw cell.bad("lies at the same place as that node. Move one of them.");
    }
    upstream.computeIfAbsent(node, unused -> new TreeMap<>()).put(up, direction);
    neighbours.computeIfAbsent(node, unused -> new TreeSet<>()).add(up);
    neighbours.computeIfAbsent(up, unused -> new TreeSet<>()).add(node);
  }

  /** The node that a cell names. */
  int known(Cell cell) {
    int node = cell.whole(0, Section.LARGEST_NODE);
    if (!kinds.containsKey(node)) {
      throw cell.bad("is not in [Nodes]. Export the file again.");
    }
    return node;
  }

  Kind kind(int node) {
    return kinds.getOrDefault(node, Kind.EXTERNAL);
  }

  Point at(int node) {
    return requireNonNull(places.get(node));
  }

  /** The nodes at which traffic can turn. */
  List<Integer> junctions() {
    return kinds.keySet().stream()
        .filter(
            node ->
                kind(node) != Kind.EXTERNAL && kind(node) != Kind.BEND && !upstream(node).isEmpty())
        .toList();
  }

  Map<Integer, String> upstream(int node) {
    return upstream.getOrDefault(node, Map.of());
  }

  Set<Integer> neighbours(int node) {
    return neighbours.getOrDefault(node, Set.of());
  }

  /** A value of the link from one node to the next, which is empty if there is no such link. */
  Cell link(int from, int to, String record) {
    return links.cell(to, record, upstream(to).getOrDefault(from, "the link"));
  }

  /** The nodes from a junction through one neighbour, and on round any bends. */
  List<Integer> street(int junction, int neighbour) {
    List<Integer> nodes = new ArrayList<>(List.of(junction, neighbour));
    for (int last = neighbour; kind(last) == Kind.BEND; last = nodes.get(nodes.size() - 1)) {
      int before = nodes.get(nodes.size() - 2);
      nodes.add(neighbours(last).stream().filter(next -> next != before).findFirst().orElseThrow());
    }
    return nodes;
  }

  /** The centre line through some nodes. */
  List<Point> shape(List<Integer> nodes) {
    List<Point> points = new ArrayList<>(List.of(at(nodes.get(0))));
    for (int i = 1; i < nodes.size(); i++) {
      Point from = at(nodes.get(i - 1));
      Point to = at(nodes.get(i));
      Point first = curvePoint(nodes.get(i), nodes.get(i - 1));
      Point second = curvePoint(nodes.get(i - 1), nodes.get(i));
      boolean curved = offLineM(first, from, to) > 1 || offLineM(second, from, to) > 1;
      for (int piece = 1; curved && piece < CURVE_PIECES; piece++) {
        double t = piece / (double) CURVE_PIECES;
        Point middle = between(first, second, t);
        points.add(
            between(
                between(between(from, first, t), middle, t),
                between(middle, between(second, to, t), t),
                t));
      }
      points.add(to);
    }
    return points;
  }

  /** The control point of a link's Bézier curve that is nearer to its end. */
  private Point curvePoint(int from, int to) {
    Cell x = link(from, to, "Curve Pt X");
    Cell y = link(from, to, "Curve Pt Y");
    Point straight = between(at(to), at(from), 1 / 3.0);
    Point given = x.present() && y.present() ? point(x, y) : straight;
    // One that was left behind when its node was moved would make a loop.
    return given.distanceM(straight.x(), straight.y())
            < at(to).distanceM(at(from).x(), at(from).y())
        ? given
        : straight;
  }

  private static double offLineM(Point point, Point from, Point to) {
    return Math.abs(
            (to.x() - from.x()) * (point.y() - from.y())
                - (to.y() - from.y()) * (point.x() - from.x()))
        / from.distanceM(to.x(), to.y());
  }

  static Point between(Point from, Point to, double share) {
    return new Point(
        from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
  }

  /** Clockwise from north. */
  double headingDeg(int from, int to) {
    return new Polyline(List.of(at(from), at(to))).headingDeg(0);
  }
}
