package shingo.cluster;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import shingo.road.RoadMap;
import shingo.road.geometry.Point;

/**
 * Keeps neighbours together. Signals are lined up along a Hilbert curve through the map, a shard is
 * a stretch of that line, and a node holds a run of shards. So each node gets one compact district.
 */
final class ShardPlacement {
  /** Divides evenly among 2, 3, 4, 5, 6, 8, 10 or 12 nodes. Part of the wire format. */
  static final int SHARDS = 120;

  private static final int SIDE = 1 << 15;

  private ShardPlacement() {}

  /** By signal. */
  static int[] shards(RoadMap map) {
    List<Point> places = map.signals().stream().map(one -> one.junctions().get(0)).toList();
    DoubleSummaryStatistics xs = places.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics ys = places.stream().mapToDouble(Point::y).summaryStatistics();
    double scale =
        (SIDE - 1) / Math.max(1, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
    long[] along =
        places.stream()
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
    int[] shards = new int[along.length];
    for (int place = 0; place < shards.length; place++) {
      shards[line.get(place)] = (2 * place + 1) * SHARDS / (2 * shards.length);
    }
    return shards;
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

  /** Where a shard belongs, among nodes in a fixed order. */
  static int node(int shard, int nodes) {
    return Math.floorMod(shard, SHARDS) * nodes / SHARDS;
  }

  /**
   * The shards to move, given those that each node holds. A move restarts agents, so none is made
   * until some node has under half its share, as one that has just joined does.
   */
  static Set<Integer> toMove(List<List<Integer>> held) {
    int all = held.stream().mapToInt(List::size).sum();
    Set<Integer> misplaced = new TreeSet<>();
    if (held.stream().anyMatch(shards -> 2 * shards.size() * held.size() < all)) {
      for (int node = 0; node < held.size(); node++) {
        for (int shard : held.get(node)) {
          if (node(shard, held.size()) != node) {
            misplaced.add(shard);
          }
        }
      }
    }
    return misplaced;
  }
}
