package shingo.roadside.cabinet;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.roadside.events.EventCode;
import shingo.roadside.events.Events;

/** Turns the lights of the unit's own guard into events. Each signal group stands for a phase. */
final class HeadEvents {
  private static final long NONE = Long.MAX_VALUE;

  private final SignalRules rules;
  private final List<Integer> groups;
  private final Events events;

  /** By head: when its intergreen ends. */
  private final long[] clearedMs;

  private @Nullable Lights last;

  HeadEvents(SignalRules rules, List<Integer> groups, Events events) {
    this.rules = rules;
    this.groups = groups;
    this.events = events;
    clearedMs = new long[rules.heads()];
    Arrays.fill(clearedMs, NONE);
  }

  void see(Lights now, long nowMs) {
    Lights before = last == null ? now : last;
    last = now;
    for (int head = 0; head < clearedMs.length; head++) {
      end(head, before.at(head), now.at(head), nowMs);
    }
    for (int head = 0; head < clearedMs.length; head++) {
      if (now.green(head) && !before.green(head)) {
        events.add(
            rules.crossing(head) ? EventCode.BEGIN_WALK : EventCode.PHASE_BEGIN_GREEN,
            groups.get(head));
      }
    }
  }

  private void end(int head, Light before, Light now, long nowMs) {
    int group = groups.get(head);
    boolean crossing = rules.crossing(head);
    if (before.green() && !now.green()) {
      events.add(
          crossing ? EventCode.BEGIN_PEDESTRIAN_CLEARANCE : EventCode.PHASE_GREEN_TERMINATION,
          group);
      clearedMs[head] =
          nowMs
              + Arrays.stream(rules.foes(head))
                  .mapToLong(foe -> rules.intergreenMs(head, foe))
                  .max()
                  .orElse(0);
    }
    if (!crossing && now == Light.AMBER && before != Light.AMBER) {
      events.add(EventCode.PHASE_BEGIN_YELLOW, group);
    } else if (!crossing && before == Light.AMBER && now != Light.AMBER) {
      events.add(EventCode.PHASE_END_YELLOW, group);
      events.add(EventCode.PHASE_BEGIN_RED_CLEARANCE, group);
    }
    if (clearedMs[head] != NONE
        && now != Light.AMBER
        && (nowMs >= clearedMs[head] || now.green())) {
      events.add(crossing ? EventCode.BEGIN_DONT_WALK : EventCode.PHASE_END_RED_CLEARANCE, group);
      clearedMs[head] = NONE;
    }
  }
}
