package shingo.sim.link;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import shingo.road.Point;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;

/** Finds the signals whose radios reach a place. Safe between threads. */
public final class RadioRange {
  private final double rangeM;
  private final Map<Long, Set<Signal>> cells = new HashMap<>();

  public RadioRange(RoadMap map, double rangeM) {
    this.rangeM = rangeM;
    for (Signal signal : map.signals()) {
      for (Point junction : signal.junctions()) {
        for (int east = -1; east <= 1; east++) {
          for (int north = -1; north <= 1; north++) {
            cells
                .computeIfAbsent(
                    cell(junction.x() + east * rangeM, junction.y() + north * rangeM),
                    unused -> new TreeSet<>(Comparator.comparingInt(Signal::id)))
                .add(signal);
          }
        }
      }
    }
  }

  private long cell(double x, double y) {
    return (long) Math.floor(x / rangeM) * 1_000_003L + (long) Math.floor(y / rangeM);
  }

  public void forEachReached(double x, double y, IntConsumer action) {
    for (Signal signal : cells.getOrDefault(cell(x, y), Set.of())) {
      if (signal.distanceM(x, y) <= rangeM) {
        action.accept(signal.id());
      }
    }
  }
}
