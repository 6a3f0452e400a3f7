package shingo.road;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Which signals are neighbours: those that traffic can drive between without passing a third. */
public final class Neighbourhood {
  /** Beyond this distance a platoon has dispersed, and a forecast tells little. */
  public static final double REACH_M = 1000;

  private final SignalReach reach;
  private final int[][] neighbours;
  private final boolean[] odd;
  private final List<Set<Integer>> fed = new ArrayList<>();

  public Neighbourhood(RoadMap map) {
    reach = new SignalReach(map);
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

  /** The ways between signals that make them neighbours. */
  public SignalReach reach() {
    return reach;
  }

  private List<Movement> downstream(RoadMap map, int signal) {
    return map.ofSignal(signal).stream()
        .map(map::toRoad)
        .distinct()
        .flatMap(exit -> reach.from(exit).stream())
        .map(way -> way.get(way.size() - 1))
        .toList();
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
