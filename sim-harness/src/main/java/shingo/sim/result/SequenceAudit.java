package shingo.sim.result;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;

/**
 * The part of the {@link SafetyAudit} that follows each head by itself. It counts an arrow that is
 * dropped or cut short, an amber that turns green again, and a passing light that is held.
 */
final class SequenceAudit {
  private static final long NEVER = Long.MAX_VALUE / 4;

  /** Lights are set in steps of up to this, so each may last that much longer than planned. */
  private static final long STEP_MS = 1000;

  private final PlanLimits limits;
  private final boolean[] clearsArrow;
  private @Nullable Lights shown;

  /** By head: the light before the present one, if the change was seen. */
  private final @Nullable Light[] before;

  private final long[] sinceMs;

  /** By head: when its dark or red-amber light will have lasted too long. */
  private final long[] heldMs;

  private long firstHeldMs = NEVER;
  private int violations;

  SequenceAudit(PlanLimits limits, int heads) {
    this.limits = limits;
    clearsArrow = new boolean[heads];
    for (int head = 0; head < heads; head++) {
      clearsArrow[head] = limits.endsArrowWithAmber(head);
    }
    before = new Light[heads];
    sinceMs = new long[heads];
    heldMs = new long[heads];
    Arrays.fill(heldMs, NEVER);
  }

  int violations() {
    return violations;
  }

  /**
   * Takes in a change of lights.
   *
   * @param controlledMs the last time at which Shingo set them
   */
  void observe(long nowMs, Lights lights, long controlledMs) {
    checkHeld(nowMs, controlledMs);
    for (int head = 0; shown != null && head < sinceMs.length; head++) {
      Light ending = shown.at(head);
      Light next = lights.at(head);
      if (next != ending) {
        if (controlledMs >= sinceMs[head] && wrong(head, ending, next, nowMs, controlledMs)) {
          violations++;
        }
        before[head] = ending;
        sinceMs[head] = nowMs;
        heldMs[head] =
            next.dark() || next == Light.RED_AMBER
                ? nowMs + limits.longestMs(head, next) + STEP_MS
                : NEVER;
        firstHeldMs = Math.min(firstHeldMs, heldMs[head]);
      }
    }
    shown = lights;
  }

  private boolean wrong(int head, Light ending, Light next, long nowMs, long controlledMs) {
    Light earlier = before[head];
    long lastedMs = earlier == null ? NEVER : nowMs - sinceMs[head];
    if (ending == Light.PROTECTED && clearsArrow[head]) {
      // A short green that began as one is counted with the other short greens.
      return (next == Light.PERMITTED && controlledMs == nowMs)
          || (earlier == Light.PERMITTED && lastedMs < limits.arrowMs(head));
    }
    if (ending != Light.AMBER || !next.green() || earlier == null) {
      return false;
    }
    return (earlier == Light.PROTECTED && next == Light.PERMITTED)
        ? lastedMs < limits.arrowAmberMs(head)
        : (controlledMs == nowMs && !limits.amberBetween(head, earlier, next));
  }

  /** The head's present dark light is no blink, and may last. */
  void switchedOff(int head) {
    heldMs[head] = NEVER;
  }

  /** Counts each light once that has by now been held too long. */
  void checkHeld(long nowMs, long controlledMs) {
    if (nowMs > firstHeldMs) {
      firstHeldMs = NEVER;
      for (int head = 0; head < heldMs.length; head++) {
        if (nowMs > heldMs[head]) {
          violations += controlledMs >= sinceMs[head] ? 1 : 0;
          heldMs[head] = NEVER;
        }
        firstHeldMs = Math.min(firstHeldMs, heldMs[head]);
      }
    }
  }
}
