package shingo.road.sumo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Turns a program whose phases name their successors into one cycle. The cycle takes every change
 * that the running program can take, and leaves out start-up phases and those that nothing leads
 * to.
 */
final class StepOrder {
  private final List<List<Integer>> next;

  private StepOrder(List<List<Integer>> next) {
    this.next = next;
  }

  /**
   * The phases of the cycle, in order. A phase may occur several times.
   *
   * @param next for each phase, the one or more that may follow it
   */
  static List<Integer> cycle(List<List<Integer>> next) {
    return new StepOrder(next).tour();
  }

  private List<Integer> tour() {
    int start =
        reachable(0).stream()
            .filter(step -> reachable(step).stream().allMatch(later -> reachable(later).get(step)))
            .findFirst()
            .orElseThrow();
    Set<List<Integer>> untaken = new HashSet<>();
    reachable(start).stream()
        .forEach(step -> next.get(step).forEach(to -> untaken.add(List.of(step, to))));
    List<Integer> tour = new ArrayList<>();
    int at = start;
    while (!untaken.isEmpty()) {
      at = walk(at, step -> untaken.stream().anyMatch(change -> change.get(0) == step), tour);
      tour.add(at);
      for (int to : next.get(at)) {
        if (untaken.remove(List.of(at, to))) {
          at = to;
          break;
        }
      }
    }
    walk(at, step -> step == start, tour);
    return tour;
  }

  /** Goes to the nearest phase that is wanted, and adds the phases before it to the tour. */
  private int walk(int from, IntPredicate wanted, List<Integer> tour) {
    Map<Integer, Integer> before = new HashMap<>(Map.of(from, from));
    Deque<Integer> open = new ArrayDeque<>(List.of(from));
    while (!wanted.test(open.element())) {
      int step = open.remove();
      next.get(step).stream().filter(to -> before.putIfAbsent(to, step) == null).forEach(open::add);
    }
    int place = tour.size();
    for (int step = open.element(); step != from; ) {
      step = Objects.requireNonNull(before.get(step));
      tour.add(place, step);
    }
    return open.element();
  }

  private BitSet reachable(int from) {
    var seen = new BitSet();
    seen.set(from);
    Deque<Integer> open = new ArrayDeque<>(List.of(from));
    while (!open.isEmpty()) {
      for (int to : next.get(open.remove())) {
        if (!seen.get(to)) {
          seen.set(to);
          open.add(to);
        }
      }
    }
    return seen;
  }
}
