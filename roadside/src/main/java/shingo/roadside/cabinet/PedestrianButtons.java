package shingo.roadside.cabinet;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.ntcip.Asc;
import shingo.roadside.ntcip.AscManager;
import shingo.roadside.ntcip.SnmpRefusedException;

/**
 * Presses a cabinet's push buttons for pedestrians who have asked by radio. A press is a write of
 * the call and then one of zero. The cabinet latches the call in between, as it does a button's.
 */
final class PedestrianButtons {
  private static final long RETRY_MS = 5000;

  private final PhaseMap map;
  private final AscManager cabinet;
  private final Counters counters;
  private final AtomicInteger asked = new AtomicInteger();
  private boolean pressed;
  private long retryMs = Long.MIN_VALUE;

  PedestrianButtons(PhaseMap map, AscManager cabinet, Counters counters) {
    this.map = map;
    this.cabinet = cabinet;
    this.counters = counters;
  }

  /** Any thread may ask. The crossing's phases are the fewest that give it its walk. */
  void ask(int head) {
    map.drivesOf(head).stream()
        .map(PhaseMap.Drive::phases)
        .min(Comparator.comparingInt(Integer::bitCount))
        .ifPresent(phases -> asked.getAndUpdate(before -> before | phases));
  }

  void update(CabinetStatus status, boolean allowed, long nowMs) {
    int phases = asked.getAndSet(0) & ~status.pedCalls() & ~status.walks();
    if (nowMs >= retryMs && (pressed || (allowed && phases != 0)) && !write(pressed ? 0 : phases)) {
      retryMs = nowMs + RETRY_MS;
    }
  }

  /** Says whether no button is left pressed. */
  boolean releaseNow() {
    return !pressed || write(0);
  }

  private boolean write(int phases) {
    Map<Asc.Cell, Integer> calls = new HashMap<>();
    Asc.PED_CALL
        .rows(PhaseMasks.rows(map.used()))
        .forEach(cell -> calls.put(cell, PhaseMasks.row(phases, cell.row())));
    try {
      cabinet.set(calls);
      counters.count(Counter.CABINET_COMMANDS);
      pressed = phases != 0;
      return true;
    } catch (IOException e) {
      counters.count(Counter.CABINET_ERRORS);
      // Perhaps only the answer was lost.
      pressed |= !(e instanceof SnmpRefusedException);
      return false;
    }
  }
}
