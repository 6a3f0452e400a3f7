package shingo.roadside;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.CycleStatus;
import shingo.roadside.events.EventCode;
import shingo.roadside.events.Events;

/** Turns the changes in a unit's own state into events: its grants of priority, and its cycle. */
final class UnitEvents {
  private final Events events;
  private int granted;
  private int cycleSeconds;
  private int offsetSeconds;

  UnitEvents(Events events) {
    this.events = events;
  }

  /**
   * Transit has the priority number 1, and emergency 2. A signal that runs free has a cycle of 0.
   */
  void see(Set<Beacon.Priority> classes, @Nullable CycleStatus cycle) {
    int now =
        (classes.contains(Beacon.Priority.TRANSIT) ? 1 : 0)
            | (classes.contains(Beacon.Priority.EMERGENCY) ? 2 : 0);
    events.addChanges(granted, now, EventCode.PRIORITY_CHECK_IN, EventCode.PRIORITY_CHECK_OUT);
    granted = now;
    cycleSeconds =
        changed(
            EventCode.CYCLE_LENGTH_CHANGE, cycleSeconds, cycle == null ? 0 : cycle.cycleSeconds());
    offsetSeconds =
        changed(EventCode.OFFSET_CHANGE, offsetSeconds, cycle == null ? 0 : cycle.offsetSeconds());
  }

  private int changed(EventCode code, int before, int now) {
    if (now != before) {
      events.add(code, now);
    }
    return now;
  }
}
