package shingo.timing.utdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.timing.sumo.PlainNetwork;

/**
 * One direction of a street between two junctions, or between a junction and the edge of the map.
 * It becomes a road for each stretch that has the same lanes. The last is named after the two nodes
 * at its junction, as {@code 5_1} is the link from node 5 into node 1.
 */
final class Street {
  /** About how far a stop line is from its junction's centre. */
  private static final double STOP_LINE_M = 20;

  /** Bays whose lengths differ by less begin together, and no stretch is shorter. */
  private static final double LEAST_STRETCH_M = 30;

  /** A lane that the turns upstream need, and the next stop line lacks, goes on for so long. */
  private static final double MERGING_M = 120;

  /** Links to the edge are drawn at any length. They are lengthened to this, and by any bay. */
  private static final double LEAST_EDGE_M = 200;

  private static final double LANE_M = 3.2;
  private static final double USUAL_SPEED_MPS = 13.4;

  /** From so far along, with these lanes. They are numbered from the left, as at the stop line. */
  private record Stretch(double fromM, List<Integer> lanes) {}

  private final String name;
  private final Layout layout;
  private final List<Integer> nodes;
  private final boolean fromEdge;
  private final @Nullable Approach approach;
  private final Polyline line;
  private final List<Stretch> stretches = new ArrayList<>();

  /**
   * Lays out its lanes.
   *
   * @param approach its lanes at its end, or null if it leaves the map
   * @param received the most lanes that turn into it at once, or 0 if it enters the map
   */
  Street(
      Layout layout,
      List<Integer> nodes,
      @Nullable Approach approach,
      int received,
      boolean fromEdge) {
    this.layout = layout;
    this.nodes = nodes;
    this.approach = approach;
    this.fromEdge = fromEdge;
    int named = approach == null ? 0 : nodes.size() - 2;
    name = nodes.get(named) + "_" + nodes.get(named + 1);
    List<Double> baysM =
        approach == null
            ? List.of()
            : approach.lanes().stream().map(Approach.StopLane::storageM).toList();
    line =
        lengthened(
            layout.shape(nodes),
            baysM.stream().filter(Double::isFinite).max(Double::compare).orElse(0.0));
    if (approach == null) {
      int lanes =
          layout.link(nodes.get(0), nodes.get(1), "Lanes").wholeOr(1, 0, 2 * Approach.MOST_LANES);
      stretches.add(
          new Stretch(
              0, IntStream.range(0, Math.max(1, Math.max(received, lanes))).boxed().toList()));
    } else {
      addBays(baysM);
      addMerge(received);
    }
  }

  private Polyline lengthened(List<Point> shape, double bayM) {
    double missingM = LEAST_EDGE_M + bayM - new Polyline(shape).lengthM();
    List<Point> points = new ArrayList<>(shape);
    if (missingM > 0 && (fromEdge || approach == null)) {
      int end = fromEdge ? 0 : points.size() - 1;
      Point inner = points.get(fromEdge ? 1 : end - 1);
      double lastM = Math.max(0.01, inner.distanceM(points.get(end).x(), points.get(end).y()));
      points.set(end, Layout.between(inner, points.get(end), 1 + missingM / lastM));
    }
    return new Polyline(points);
  }

  private void addBays(List<Double> baysM) {
    double longestM = Collections.max(baysM);
    double[] startsM =
        baysM.stream()
            .mapToDouble(
                bayM ->
                    bayM == longestM
                        ? 0
                        : line.lengthM() - STOP_LINE_M - Math.max(bayM, LEAST_STRETCH_M))
            .toArray();
    double fromM = 0;
    while (fromM < Double.POSITIVE_INFINITY) {
      double untilM = fromM + LEAST_STRETCH_M + (fromM == 0 ? STOP_LINE_M : 0);
      stretches.add(
          new Stretch(
              fromM,
              IntStream.range(0, startsM.length)
                  .filter(lane -> startsM[lane] < untilM)
                  .boxed()
                  .toList()));
      fromM =
          Arrays.stream(startsM)
              .filter(startM -> startM >= untilM)
              .min()
              .orElse(Double.POSITIVE_INFINITY);
    }
  }

  /** Adds lanes on the right, which end again. They have numbers past those at the stop line. */
  private void addMerge(int received) {
    Stretch first = stretches.get(0);
    if (received > first.lanes().size()) {
      List<Integer> lanes = new ArrayList<>(first.lanes());
      IntStream.range(lanes.size(), received).forEach(lane -> lanes.add(lanesAtEnd() + lane));
      double mergingM = Math.min(MERGING_M, endM(0) / 2);
      if (mergingM >= LEAST_STRETCH_M) {
        stretches.set(0, new Stretch(mergingM, first.lanes()));
        stretches.add(0, new Stretch(0, lanes));
      }
    }
  }

  private double endM(int stretch) {
    return stretch + 1 < stretches.size() ? stretches.get(stretch + 1).fromM() : line.lengthM();
  }

  private int lanesAtEnd() {
    return stretches.get(stretches.size() - 1).lanes().size();
  }

  private String road(int stretch) {
    return stretch == stretches.size() - 1 ? name : name + "." + (stretch + 1);
  }

  String firstRoad() {
    return road(0);
  }

  String lastRoad() {
    return name;
  }

  /** SUMO's number for a lane at the stop line. */
  int fromKerb(int lane) {
    return lanesAtEnd() - 1 - lane;
  }

  /** SUMO's number for the lane that receives one of a movement's lanes, counted from the left. */
  int receiving(Approach.Group group, int lane, int of) {
    List<Integer> lanes = stretches.get(0).lanes();
    int leftOfThrough = 0;
    while (group.through()
        && approach != null
        && leftOfThrough < lanes.size()
        && turnsLeft(approach, lanes.get(leftOfThrough))) {
      leftOfThrough++;
    }
    int first = group.right() ? lanes.size() - of : Math.min(leftOfThrough, lanes.size() - of);
    return Math.max(0, lanes.size() - 1 - Math.max(0, first) - lane);
  }

  private static boolean turnsLeft(Approach approach, int lane) {
    return lane < approach.lanes().size()
        && approach.lanes().get(lane).groups().stream()
            .noneMatch(group -> group.through() || group.right());
  }

  /** Adds its roads, and the nodes between them. The priority is that at its end. */
  void addTo(PlainNetwork network, int priority) {
    int named = approach == null ? 0 : nodes.size() - 2;
    double speed = layout.link(nodes.get(named), nodes.get(named + 1), "Speed").numberOr(0, 0, 200);
    double speedMps = speed < 1 ? USUAL_SPEED_MPS : layout.file.metresPerSecond(speed);
    String from = fromEdge ? name + ".start" : nodes.get(0).toString();
    if (fromEdge) {
      network.node(from, line.first());
    }
    for (int i = 0; i < stretches.size(); i++) {
      boolean last = i == stretches.size() - 1;
      String to = last && approach != null ? String.valueOf(approach.node()) : road(i) + ".end";
      if (!last || approach == null) {
        network.node(to, line.at(endM(i)));
      }
      network.road(
          road(i),
          from,
          to,
          shape(i),
          Collections.nCopies(stretches.get(i).lanes().size(), speedMps),
          priority);
      if (!last) {
        connect(network, i);
      }
      from = to;
    }
  }

  /**
   * Its left edge. Before a bay on the left there is a median, so that the other lanes run
   * straight.
   */
  private List<Point> shape(int stretch) {
    double fromM = stretches.get(stretch).fromM();
    double medianM = LANE_M * stretches.get(stretch).lanes().get(0);
    DoubleStream bends =
        IntStream.range(1, line.points().size() - 1)
            .mapToDouble(line::startM)
            .filter(atM -> atM > fromM + 1 && atM < endM(stretch) - 1);
    return DoubleStream.concat(DoubleStream.of(fromM, endM(stretch)), bends)
        .sorted()
        .mapToObj(atM -> beside(atM, medianM))
        .toList();
  }

  private Point beside(double atM, double rightM) {
    double heading = Math.toRadians(line.headingDeg(line.pieceAt(atM)));
    Point centre = line.at(atM);
    return new Point(
        centre.x() + rightM * StrictMath.cos(heading),
        centre.y() - rightM * StrictMath.sin(heading));
  }

  /** Each lane goes on from itself, and a bay from the lane beside it. */
  private void connect(PlainNetwork network, int stretch) {
    List<Integer> before = stretches.get(stretch).lanes();
    List<Integer> after = stretches.get(stretch + 1).lanes();
    for (int lane : after) {
      int from = Collections.min(before, Comparator.comparingInt(other -> Math.abs(other - lane)));
      network.connect(
          road(stretch),
          before.size() - 1 - before.indexOf(from),
          road(stretch + 1),
          after.size() - 1 - after.indexOf(lane));
    }
  }
}
