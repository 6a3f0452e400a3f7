package shingo.studies.bench;

import java.util.NavigableMap;
import java.util.TreeMap;
import shingo.road.signal.Lights;
import shingo.roadside.UnitClock;
import shingo.roadside.j2735.J2735Time;
import shingo.roadside.j2735.Spat;
import shingo.roadside.radio.MovementPhaseStates;

/** A unit's lights over time, as its SPaTs tell them. */
final class SpatTimeline {
  private final UnitProcess unit;
  private final NavigableMap<Long, Lights> told = new TreeMap<>();
  private long lastMs;

  SpatTimeline(UnitProcess unit, long startMs) {
    this.unit = unit;
    lastMs = startMs;
  }

  /** Waits until the unit's clock has reached this time. */
  void reach(long timeMs) throws InterruptedException {
    while (told.isEmpty() || lastMs < timeMs) {
      Spat.Intersection spat = unit.nextSpat().spat();
      lastMs = J2735Time.nearest(spat.msOfMinute(), lastMs);
      told.put(lastMs, MovementPhaseStates.lights(spat));
    }
  }

  /** The lights at a time, once they are known. Time never goes back. */
  Lights at(long timeMs) throws InterruptedException {
    reach(timeMs - UnitClock.UPDATE_MS + 1);
    Long latestMs = told.floorKey(timeMs);
    if (latestMs != null) {
      told.headMap(latestMs).clear();
    }
    return told.firstEntry().getValue();
  }
}
