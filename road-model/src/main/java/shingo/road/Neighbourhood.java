package shingo.road;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Which signals are neighbours: those that traffic can drive between without passing a third. */
public final class Neighbourhood {
  /** Beyond this distance a platoon has dispersed, and a forecast tells little. */
  public static final double REACH_M = 1000;

  private record Visit(int road, double distanceM) {}

  private final int[][] neighbours;
  private final boolean[] odd;
  private final List<Set<Integer>> fed = new ArrayList<>();

  public Neighbourhood(RoadMap map) {
    int count = map.signals().size();
    List<Set<Integer>> found = Stream.<Set<Integer>>generate(TreeSet::new).limit(count).toList();
    for (int signal = 0; signal < count; signal++) {
      Set<Integer> roads = new HashSet<>();
      for (Movement movement : downstream(map, signal)) {
        roads.add(map.fromRoad(movement));
        if (movement.signal() != signal) {
          found.get(signal).add(movement.signal());
          found.get(movement.signal()).add(signal);
        }
      }
      fed.add(Set.copyOf(roads));
    }
    neighbours =
        found.stream().map(set -> set.stream().mapToInt(i -> i).toArray()).toArray(int[][]::new);
    odd = twoColouring(neighbours);
  }

  /** A signal's neighbours, in rising order. The relation is symmetric. */
  public int[] of(int signal) {
    return neighbours[signal].clone();
  }

  /** The signal's colour when the map is coloured like a chessboard, as far as it can be. */
  public boolean odd(int signal) {
    return odd[signal];
  }

  /** The roads on which a signal's traffic meets its next stop line. */
  public Set<Integer> fedBy(int signal) {
    return fed.get(signal);
  }

  private static List<Movement> downstream(RoadMap map, int signal) {
    List<Movement> signalled = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    var open = new PriorityQueue<>(Comparator.comparingDouble(Visit::distanceM));
    map.ofSignal(signal).forEach(movement -> open.add(new Visit(map.toRoad(movement), 0)));
    for (Visit visit = open.poll(); visit != null; visit = open.poll()) {
      if (!seen.add(visit.road())) {
        continue;
      }
      for (Movement movement : map.leavingRoad(visit.road())) {
        double distanceM = visit.distanceM() + map.lane(movement.fromLane()).lengthM();
        if (distanceM > REACH_M || movement.turn() == Turn.BACK) {
          continue;
        }
        if (movement.signalled()) {
          signalled.add(movement);
        } else {
          open.add(new Visit(map.toRoad(movement), distanceM + movement.lengthM()));
        }
      }
    }
    return signalled;
  }

  private static boolean[] twoColouring(int[][] neighbours) {
    boolean[] odd = new boolean[neighbours.length];
    boolean[] seen = new boolean[neighbours.length];
    Deque<Integer> open = new ArrayDeque<>();
    for (int start = 0; start < neighbours.length; start++) {
      if (!seen[start]) {
        seen[start] = true;
        open.add(start);
      }
      for (Integer signal = open.poll(); signal != null; signal = open.poll()) {
        for (int other : neighbours[signal]) {
          if (!seen[other]) {
            seen[other] = true;
            odd[other] = !odd[signal];
            open.add(other);
          }
        }
      }
    }
    return odd;
  }
}
