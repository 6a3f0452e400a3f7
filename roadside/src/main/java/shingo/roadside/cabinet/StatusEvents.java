package shingo.roadside.cabinet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shingo.roadside.events.EventCode;
import shingo.roadside.events.Events;

/** Turns the changes between a cabinet's polls, and in the unit's commands, into events. */
final class StatusEvents {
  private static final long NONE = Long.MAX_VALUE;

  private final Events events;
  private final int used;

  /** By phase: when its red clearance ends, which no status object shows. */
  private final long[] clearedMs = new long[PhaseMasks.MAX + 1];

  private @Nullable CabinetStatus last;
  private int held;

  StatusEvents(Events events, PhaseMap map) {
    this.events = events;
    used = map.used();
    Arrays.fill(clearedMs, NONE);
  }

  /** What has changed during a long silence has no time, and is not logged. */
  void forget() {
    last = null;
    Arrays.fill(clearedMs, NONE);
  }

  /** The unit holds these phases, and omits the others if it holds any. */
  void commanded(int phases) {
    events.addChanges(held, phases, EventCode.HOLD_ACTIVE, EventCode.HOLD_RELEASED);
    events.addChanges(omitted(held), omitted(phases), EventCode.OMIT_ON, EventCode.OMIT_OFF);
    held = phases;
  }

  private int omitted(int phases) {
    return phases == 0 ? 0 : used & ~phases;
  }

  void polled(CabinetStatus now, CabinetDatabase database, long nowMs) {
    CabinetStatus before = last;
    last = now;
    if (before == null) {
      return;
    }
    if (!before.flashing() && !now.flashing()) {
      phases(before, now, database, nowMs);
      pedestriansAndOverlaps(before, now);
    }
    events.addChanges(
        before.vehicleCalls(),
        now.vehicleCalls(),
        EventCode.CALL_REGISTERED,
        EventCode.CALL_DROPPED);
    events.addEach(EventCode.PEDESTRIAN_CALL_REGISTERED, now.pedCalls() & ~before.pedCalls());
    events.addChanges(
        before.detectorsActive(),
        now.detectorsActive(),
        EventCode.DETECTOR_ON,
        EventCode.DETECTOR_OFF);
    events.addChanges(
        before.detectorAlarms(),
        now.detectorAlarms(),
        EventCode.DETECTOR_FAULT,
        EventCode.DETECTOR_RESTORED);
    events.addChanges(
        before.preempts(), now.preempts(), EventCode.PREEMPT_INPUT_ON, EventCode.PREEMPT_INPUT_OFF);
    if (now.flashStatus() != before.flashStatus()) {
      events.add(EventCode.FLASH_STATUS_CHANGE, now.flashStatus());
    }
    switched(before, now, Interruption.MANUAL_CONTROL, EventCode.MANUAL_CONTROL);
    switched(before, now, Interruption.STOP_TIME, EventCode.STOP_TIME);
  }

  private void phases(
      CabinetStatus before, CabinetStatus now, CabinetDatabase database, long nowMs) {
    int ended = before.greens() & ~now.greens();
    events.addEach(EventCode.PHASE_FORCE_OFF, ended & omitted(held));
    events.addEach(EventCode.PHASE_GREEN_TERMINATION, ended);
    events.addEach(EventCode.PHASE_BEGIN_YELLOW, now.yellows() & ~before.yellows());
    for (int phase : PhaseMasks.in(before.yellows() & ~now.yellows())) {
      events.add(EventCode.PHASE_END_YELLOW, phase);
      events.add(EventCode.PHASE_BEGIN_RED_CLEARANCE, phase);
      clearedMs[phase] = nowMs + database.clearanceMs(phase) - database.yellowMs(phase);
    }
    int started = now.greens() & ~before.greens();
    for (int phase = 1; phase <= PhaseMasks.MAX; phase++) {
      if (clearedMs[phase] != NONE
          && (nowMs >= clearedMs[phase] || (started & database.ringOf(phase)) != 0)) {
        events.add(EventCode.PHASE_END_RED_CLEARANCE, phase);
        clearedMs[phase] = NONE;
      }
    }
    events.addEach(EventCode.PHASE_BEGIN_GREEN, started);
  }

  private void pedestriansAndOverlaps(CabinetStatus before, CabinetStatus now) {
    events.addEach(EventCode.BEGIN_WALK, now.walks() & ~before.walks());
    events.addEach(EventCode.BEGIN_PEDESTRIAN_CLEARANCE, now.pedClears() & ~before.pedClears());
    events.addEach(
        EventCode.BEGIN_DONT_WALK,
        (before.walks() | before.pedClears()) & ~now.walks() & ~now.pedClears());
    events.addEach(EventCode.OVERLAP_BEGIN_GREEN, now.overlapGreens() & ~before.overlapGreens());
    events.addEach(EventCode.OVERLAP_BEGIN_YELLOW, now.overlapYellows() & ~before.overlapYellows());
    events.addEach(
        EventCode.OVERLAP_OFF,
        (before.overlapGreens() | before.overlapYellows())
            & ~now.overlapGreens()
            & ~now.overlapYellows());
  }

  private void switched(
      CabinetStatus before, CabinetStatus now, Interruption condition, EventCode code) {
    boolean on = now.interruptions().contains(condition);
    if (on != before.interruptions().contains(condition)) {
      events.add(code, on ? 1 : 0);
    }
  }
}
