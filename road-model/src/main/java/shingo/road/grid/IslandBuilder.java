package shingo.road.grid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.road.grid.Island.Block;
import shingo.road.grid.Island.Node;
import shingo.road.signal.Signal;

/**
 * Lays out the lanes of an {@link Island}, and links them. A junction has a signal if two roads or
 * more come to it. Only at the ends of the diagonal is a turn sharper than a right angle.
 */
final class IslandBuilder {
  /** Streets that meet at 45 degrees are clear of each other so many times further out. */
  private static final double DIAGONAL_SETBACK = 2;

  /** How far a curve keeps to its first and last headings, as a share of its chord. */
  private static final double CURVE_HANDLE = 0.39;

  private final GridLayout layout;
  private final Island island;
  private final Map<Node, List<Block>> approaches =
      new TreeMap<>(Comparator.comparingInt(Node::row).thenComparingInt(Node::column));
  private final Map<Node, List<Block>> exits = new HashMap<>();
  private final Map<Block, Road> roads = new LinkedHashMap<>();
  private final List<Lane> lanes = new ArrayList<>();
  private final List<Movement> movements = new ArrayList<>();
  private final List<Signal> signals = new ArrayList<>();

  IslandBuilder(GridLayout layout) {
    this.layout = layout;
    island = new Island(layout.rows(), layout.columns());
  }

  Grid build() {
    for (Block block : island.blocks.keySet()) {
      approaches.computeIfAbsent(block.to(), unused -> new ArrayList<>()).add(block);
      exits.computeIfAbsent(block.from(), unused -> new ArrayList<>()).add(block);
    }
    island.blocks.forEach((block, arterial) -> road(block, arterial ? layout.lanes() : 1));
    approaches.forEach(this::join);
    Map<String, Point> centres = new LinkedHashMap<>();
    approaches.keySet().forEach(node -> centres.put(node.name(), centre(node)));
    var map =
        new RoadMap(List.copyOf(roads.values()), lanes, movements, signals, Projection.flat());
    return new Grid(layout, map, List.of(), Collections.unmodifiableMap(centres));
  }

  private Point centre(Node node) {
    return new Point(
        node.column() * layout.spacingM(), (layout.rows() - 1 - node.row()) * layout.spacingM());
  }

  /** As a vector of length 1. */
  private static Point heading(Block block) {
    double east = block.to().column() - block.from().column();
    double north = block.from().row() - block.to().row();
    double length = Math.sqrt(east * east + north * north);
    return new Point(east / length, north / length);
  }

  /** 0 for a street, 1 for an avenue and 2 for the diagonal, which is the order of their stages. */
  private static int axis(Block block) {
    return block.from().row() == block.to().row()
        ? 0
        : block.from().column() == block.to().column() ? 1 : 2;
  }

  private double stopLineM(Node node) {
    boolean diagonal =
        requireNonNull(approaches.get(node)).stream().anyMatch(block -> axis(block) == 2);
    return layout.stopLineM() * (diagonal ? DIAGONAL_SETBACK : 1);
  }

  private static Point moved(Point from, Point heading, double aheadM, double rightM) {
    return new Point(
        from.x() + heading.x() * aheadM + heading.y() * rightM,
        from.y() + heading.y() * aheadM - heading.x() * rightM);
  }

  private void road(Block block, int laneCount) {
    String from = block.from().name();
    String to = block.to().name();
    var road = new Road(roads.size(), from + "-" + to, from, to, lanes.size(), laneCount);
    roads.put(block, road);
    for (int i = 0; i < laneCount; i++) {
      double rightM =
          (layout.drivesOnLeft() ? -1 : 1) * (laneCount - i - 0.5) * GridLayout.LANE_WIDTH_M;
      var shape =
          new Polyline(
              List.of(
                  moved(centre(block.from()), heading(block), stopLineM(block.from()), rightM),
                  moved(centre(block.to()), heading(block), -stopLineM(block.to()), rightM)));
      lanes.add(
          new Lane(
              lanes.size(),
              road.name() + "_" + i,
              road.id(),
              shape,
              shape.lengthM(),
              layout.speedMps(),
              Lane.Access.ALL));
    }
  }

  private void join(Node node, List<Block> coming) {
    List<Integer> axes = coming.stream().map(IslandBuilder::axis).distinct().sorted().toList();
    var links = new JunctionLinks(layout);
    for (Block from : coming) {
      boolean opposed = coming.stream().filter(other -> axis(other) == axis(from)).count() > 1;
      for (int lane = 0; lane < road(from).laneCount(); lane++) {
        for (Block to : requireNonNull(exits.get(node))) {
          link(axes.indexOf(axis(from)), opposed, from, lane, to).forEach(links::add);
        }
      }
    }
    int id = coming.size() > 1 ? signals.size() : Movement.UNSIGNALLED;
    Signal signal =
        links.join(id, node.name(), centre(node), layout.greenSeconds(axes.size()), movements);
    if (id != Movement.UNSIGNALLED) {
      signals.add(signal);
    }
  }

  private Road road(Block block) {
    return requireNonNull(roads.get(block));
  }

  /** Turns are made from and into the lanes on their own side. */
  private Stream<JunctionLinks.Link> link(
      int stage, boolean opposed, Block from, int lane, Block to) {
    Point in = heading(from);
    Point out = heading(to);
    double cosine = in.x() * out.x() + in.y() * out.y();
    double leftward = in.x() * out.y() - in.y() * out.x();
    Turn turn = cosine > 0.9 ? Turn.STRAIGHT : leftward > 0 ? Turn.LEFT : Turn.RIGHT;
    boolean across = turn == layout.across();
    int exitLane = turn == Turn.STRAIGHT ? lane : across ? road(to).laneCount() - 1 : 0;
    boolean diagonalEnds =
        requireNonNull(exits.get(from.to())).stream().filter(exit -> axis(exit) == 2).count() == 1;
    if (cosine < (diagonalEnds ? -0.9 : -0.1)
        || exitLane >= road(to).laneCount()
        || (turn != Turn.STRAIGHT && lane != (across ? road(from).laneCount() - 1 : 0))) {
      return Stream.empty();
    }
    Lane start = lanes.get(road(from).firstLane() + lane);
    Lane end = lanes.get(road(to).firstLane() + exitLane);
    Point first = start.shape().last();
    Point last = end.shape().first();
    double chordM = first.distanceM(last.x(), last.y());
    return Stream.of(
        new JunctionLinks.Link(
            stage,
            opposed,
            turn,
            start,
            end,
            turn == Turn.STRAIGHT
                ? new Polyline(List.of(first, last))
                : curve(
                    first,
                    moved(first, in, CURVE_HANDLE * chordM, 0),
                    moved(last, out, -CURVE_HANDLE * chordM, 0),
                    last),
            chordM / Math.sqrt(2 - 2 * cosine)));
  }

  /** A cubic Bézier curve. */
  private static Polyline curve(Point a, Point b, Point c, Point d) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i <= JunctionLinks.CURVE_PIECES; i++) {
      double t = (double) i / JunctionLinks.CURVE_PIECES;
      double s = 1 - t;
      points.add(
          new Point(
              s * s * (s * a.x() + 3 * t * b.x()) + t * t * (3 * s * c.x() + t * d.x()),
              s * s * (s * a.y() + 3 * t * b.y()) + t * t * (3 * s * c.y() + t * d.y())));
    }
    return new Polyline(points);
  }
}
