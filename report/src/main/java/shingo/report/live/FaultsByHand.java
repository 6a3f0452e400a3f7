package shingo.report.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shingo.sim.link.Fault;
import shingo.sim.observer.LiveFaults;

/**
 * Writes down what is done to a live run, as the faults that would do the same from a file. Safe
 * between threads.
 */
final class FaultsByHand {
  private final List<Fault> faults = new ArrayList<>();

  /** Each fault in force, without its times, and its place in {@link #faults}. */
  private final Map<Fault, Integer> open = new HashMap<>();

  private LiveFaults inForce = LiveFaults.NONE;
  private int lastSecond = -1;

  /**
   * Gives what holds in a tick of this second. That changes only with the second, since a fault is
   * written with whole seconds.
   */
  synchronized LiveFaults take(int second, LiveFaults wanted) {
    if (second != lastSecond && !wanted.equals(inForce)) {
      inForce = wanted;
      List<Fault> now = asFaults(wanted);
      long nowMs = 1000L * second;
      open.forEach(
          (fault, place) -> {
            if (!now.contains(fault)) {
              faults.set(place, fault.during(faults.get(place).fromMs(), nowMs));
            }
          });
      open.keySet().retainAll(now);
      for (Fault fault : now) {
        if (open.putIfAbsent(fault, faults.size()) == null) {
          faults.add(fault.during(nowMs, Fault.FOR_EVER));
        }
      }
    }
    lastSecond = second;
    return inForce;
  }

  /** In the order in which they began. */
  synchronized List<Fault> faults() {
    return List.copyOf(faults);
  }

  /** How many there will be once this has been taken. */
  synchronized long countWith(LiveFaults wanted) {
    return faults.size() + asFaults(wanted).stream().filter(one -> !open.containsKey(one)).count();
  }

  private static List<Fault> asFaults(LiveFaults live) {
    List<Fault> all = new ArrayList<>();
    live.killed()
        .forEach(
            signal ->
                all.add(fault(Fault.Kind.CRASH, Fault.Medium.BOTH, List.of(signal), List.of())));
    live.cuts()
        .forEach(
            cut ->
                all.add(
                    fault(
                        Fault.Kind.PARTITION,
                        Fault.Medium.BACKHAUL,
                        List.of(),
                        List.of(cut.low(), cut.high()))));
    live.loss().ifPresent(share -> all.add(Fault.loss(share)));
    return all;
  }

  private static Fault fault(
      Fault.Kind kind, Fault.Medium on, List<Integer> at, List<Integer> between) {
    return new Fault(kind, on, Fault.Direction.BOTH, 0, Fault.FOR_EVER, at, between, Map.of());
  }
}
