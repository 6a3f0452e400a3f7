package shingo.sim.result;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;

/**
 * Keeps what a cabinet's high-resolution log would: each head's lights, an advance detector and a
 * stop-bar detector, once a second. From these it works out arrivals on green and split failures.
 *
 * <p>A movement is here the lanes of one approach that make one turn, and its lights are those of
 * its busiest head. A vehicle arrives when it would reach the stop line at the speed limit, after
 * it has passed the advance detector. It arrives on green if its own head is green then. A split
 * failure is a green in which the stop bar was occupied for 80 % of the time or more, and again for
 * 80 % of the first 5 s of red.
 */
final class PerformanceRecorder {
  /** The usual setback of an advance detector, 400 ft. */
  private static final double ADVANCE_M = 120;

  /** A vehicle whose front is this near the line covers a stop-bar detector. */
  private static final double STOP_BAR_M = 20;

  /** A split has failed if the stop bar was this busy both in the green and early in the red. */
  private static final double FAILED_OCCUPANCY = 0.8;

  private static final int EARLY_RED_SECONDS = 5;

  private static final class Group {
    final Movement first;
    final BitSet occupied = new BitSet();
    final IntArrayList arrivalTenths = new IntArrayList();
    final IntArrayList arrivalHeads = new IntArrayList();

    Group(Movement first) {
      this.first = first;
    }
  }

  /** The seconds in which one head was green, and in which it was amber. */
  private record Head(BitSet green, BitSet amber) {}

  private record Log(List<Group> groups, Map<Integer, Head> heads, IntArrayList queuesM) {}

  private final RoadMap map;
  private final Group[] ofMovement;
  private final List<Log> logs = new ArrayList<>();
  private int seconds;

  PerformanceRecorder(RoadMap map) {
    this.map = map;
    ofMovement = new Group[map.movements().size()];
    for (Signal signal : map.signals()) {
      Map<String, Group> groups = new LinkedHashMap<>();
      Map<Integer, Head> heads = new HashMap<>();
      for (Movement movement : map.ofSignal(signal.id())) {
        ofMovement[movement.id()] =
            groups.computeIfAbsent(
                map.fromRoad(movement) + " " + movement.turn(), unused -> new Group(movement));
        heads.putIfAbsent(movement.head(), new Head(new BitSet(), new BitSet()));
      }
      logs.add(new Log(List.copyOf(groups.values()), heads, new IntArrayList()));
    }
  }

  /** Takes in a vehicle at the end of a second, and says whether its arrival has been recorded. */
  boolean see(int second, Movement movement, double distanceM, boolean recorded) {
    Group group = ofMovement[movement.id()];
    if (distanceM >= 0 && distanceM < STOP_BAR_M) {
      group.occupied.set(second);
    }
    if (!recorded && distanceM < ADVANCE_M) {
      group.arrivalTenths.add(
          (int) (10 * (second + 1 + distanceM / map.lane(movement.fromLane()).speedMps())));
      group.arrivalHeads.add(movement.head());
      return true;
    }
    return recorded;
  }

  void endSecond(int second, int signal, Lights lights, double queueM) {
    seconds = second + 1;
    Log log = logs.get(signal);
    log.heads.forEach(
        (index, head) -> {
          head.green.set(second, lights.green(index));
          head.amber.set(second, lights.at(index) == Light.AMBER);
        });
    int bin = second / SignalPerformance.QUEUE_SECONDS;
    log.queuesM.size(bin + 1);
    log.queuesM.set(bin, Math.max(log.queuesM.getInt(bin), (int) Math.round(queueM)));
  }

  List<SignalPerformance> results() {
    return logs.stream()
        .map(
            log ->
                new SignalPerformance(
                    log.groups.stream().map(group -> result(group, log.heads)).toList(),
                    log.queuesM.toIntArray()))
        .toList();
  }

  private SignalPerformance.MovementGroup result(Group group, Map<Integer, Head> heads) {
    Map<Integer, Integer> arrivals = new TreeMap<>(Map.of(group.first.head(), 0));
    int onGreen = 0;
    for (int i = 0; i < group.arrivalHeads.size(); i++) {
      int index = group.arrivalHeads.getInt(i);
      arrivals.merge(index, 1, Integer::sum);
      onGreen +=
          requireNonNull(heads.get(index)).green.get(group.arrivalTenths.getInt(i) / 10) ? 1 : 0;
    }
    Head busiest =
        requireNonNull(
            heads.get(Collections.max(arrivals.entrySet(), Map.Entry.comparingByValue()).getKey()));
    var greens = new IntArrayList();
    int failures = 0;
    for (int start = busiest.green.nextSetBit(0); start >= 0; ) {
      int end = busiest.green.nextClearBit(start);
      int red = busiest.amber.nextClearBit(end);
      greens.addAll(IntArrayList.of(start, end, red));
      failures +=
          end < seconds && busy(group, start, end) && busy(group, red, red + EARLY_RED_SECONDS)
              ? 1
              : 0;
      start = busiest.green.nextSetBit(end);
    }
    return new SignalPerformance.MovementGroup(
        group.first.fromLane(),
        group.first.turn(),
        group.arrivalTenths.toIntArray(),
        onGreen,
        greens.toIntArray(),
        failures);
  }

  private static boolean busy(Group group, int from, int to) {
    return group.occupied.get(from, to).cardinality() >= FAILED_OCCUPANCY * (to - from);
  }
}
