package shingo.cluster;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import shingo.road.RoadMap;
import shingo.road.geometry.Point;

/**
 * Keeps neighbours together. Signals are lined up along a Hilbert curve through the map, and each
 * node holds one stretch of that line, which is one compact district.
 */
final class Placement {
  private static final int SIDE = 1 << 15;

  private Placement() {}

  /** By signal: how far along the line it is, between 0 and 1. */
  static double[] places(RoadMap map) {
    List<Point> points = map.signals().stream().map(one -> one.junctions().get(0)).toList();
    DoubleSummaryStatistics xs = points.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics ys = points.stream().mapToDouble(Point::y).summaryStatistics();
    double scale =
        (SIDE - 1) / Math.max(1, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
    long[] along =
        points.stream()
            .mapToLong(
                at ->
                    alongCurve(
                        (int) ((at.x() - xs.getMin()) * scale),
                        (int) ((at.y() - ys.getMin()) * scale)))
            .toArray();
    List<Integer> line =
        IntStream.range(0, along.length)
            .boxed()
            .sorted(Comparator.comparingLong(signal -> along[signal]))
            .toList();
    double[] places = new double[along.length];
    for (int rank = 0; rank < places.length; rank++) {
      places[line.get(rank)] = (rank + 0.5) / places.length;
    }
    return places;
  }

  /** The curve visits the quarters of a square clockwise from the south-west, and so on inwards. */
  private static long alongCurve(int east, int north) {
    long along = 0;
    int x = east;
    int y = north;
    for (int half = SIDE / 2; half > 0; half /= 2) {
      boolean right = x >= half;
      boolean up = y >= half;
      along = 4 * along + (up ? (right ? 2 : 1) : (right ? 3 : 0));
      int innerX = x % half;
      int innerY = y % half;
      x = up ? innerX : right ? half - 1 - innerY : innerY;
      y = up ? innerY : right ? half - 1 - innerX : innerX;
    }
    return along;
  }

  /** The node that a place belongs to, among nodes in a fixed order. */
  static int node(double place, int nodes) {
    return (int) (place * nodes);
  }

  /**
   * Whether agents should move, given how many each node holds. An agent that moves forgets what it
   * has learned, so none does until some node has under half its share, as a new one has.
   */
  static boolean uneven(int[] held) {
    int all = Arrays.stream(held).sum();
    return Arrays.stream(held).anyMatch(own -> 2 * own * held.length < all);
  }
}
