package shingo.roadside.cabinet;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;

/** Turns the calls in a cabinet into the heads at which the agent is told that somebody waits. */
final class CabinetCalls {
  private final Signal signal;
  private final PhaseMap map;
  private int vehicleCalls;
  private int pedCalls;

  CabinetCalls(Signal signal, PhaseMap map) {
    this.signal = signal;
    this.map = map;
  }

  /** A call that began as one of the unit's {@code ownCalls} stands for nobody. */
  void update(CabinetStatus status, int ownCalls) {
    vehicleCalls = status.vehicleCalls() & (vehicleCalls | ~ownCalls) & map.used();
    pedCalls = status.pedCalls() & map.used();
  }

  /**
   * The crossings of each pedestrian call, and one vehicle head for each phase with a vehicle call
   * or with a pedestrian call and no mapped crossing.
   */
  int[] heads(Lights lights) {
    Set<Integer> heads = new TreeSet<>();
    for (int phase : PhaseMasks.in(vehicleCalls | pedCalls)) {
      int self = PhaseMasks.of(phase);
      List<Integer> served =
          IntStream.range(0, signal.heads())
              .filter(head -> map.follows(head, self))
              .boxed()
              .toList();
      List<Integer> crossings =
          (pedCalls & self) == 0 ? List.of() : served.stream().filter(signal::crossing).toList();
      heads.addAll(crossings);
      if ((vehicleCalls & self) != 0 || crossings.isEmpty()) {
        served.stream()
            .filter(head -> !signal.crossing(head) && !lights.green(head))
            .min(Comparator.comparingLong(head -> otherWaysToGreen(head, self)))
            .ifPresent(heads::add);
      }
    }
    return heads.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The head that stands best for a phase is one that cannot turn green without it. */
  private long otherWaysToGreen(int head, int phase) {
    return map.drivesOf(head).stream().filter(drive -> (drive.phases() & phase) == 0).count();
  }
}
