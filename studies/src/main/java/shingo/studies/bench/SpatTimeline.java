package shingo.sim.bench;

import java.util.NavigableMap;
import java.util.TreeMap;
import shingo.agent.roadside.Pace;
import shingo.agent.roadside.radio.States;
import shingo.proto.j2735.Spat;
import shingo.proto.j2735.Times;
import shingo.road.signal.Lights;

/** A unit's lights over time, as its SPaTs tell them. */
final class SignalView {
  private final UnitProcess unit;
  private final NavigableMap<Long, Lights> told = new TreeMap<>();
  private long lastMs;

  SignalView(UnitProcess unit, long startMs) {
    this.unit = unit;
    lastMs = startMs;
  }

  /** Waits until the unit's clock has reached this time. */
  void reach(long timeMs) throws InterruptedException {
    while (told.isEmpty() || lastMs < timeMs) {
      Spat.Intersection spat = unit.nextSpat().spat();
      lastMs = Times.nearest(spat.msOfMinute(), lastMs);
      told.put(lastMs, States.lights(spat));
    }
  }

  /** The lights at a time, once they are known. Time never goes back. */
  Lights at(long timeMs) throws InterruptedException {
    reach(timeMs - Pace.BEAT_MS + 1);
    Long latestMs = told.floorKey(timeMs);
    if (latestMs != null) {
      told.headMap(latestMs).clear();
    }
    return told.firstEntry().getValue();
  }
}
