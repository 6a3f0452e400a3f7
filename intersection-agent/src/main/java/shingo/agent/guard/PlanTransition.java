package shingo.agent.guard;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;

/**
 * One transition of the guard into step with a controller that runs beside it. It follows that
 * controller's lights. An actuated controller whose greens all end at their minimum can never be
 * caught up with in that way. So after a whole round behind it, the guard dwells in one stage until
 * the controller comes round again, or keeps another stage for long enough to be joined there.
 */
final class PlanTransition {
  private final SignalRules rules;

  /** The stages that the controller has left before the guard was ready to hand over. */
  private final Set<Lights> missed = new HashSet<>();

  private @Nullable Lights theirs;
  private long theirsSinceMs;

  /** By head: since when the controller has shown its present light. */
  private final long[] lightSinceMs;

  private @Nullable Lights dwell;
  private long dwellEndsMs;

  PlanTransition(SignalRules rules) {
    this.rules = rules;
    lightSinceMs = new long[rules.heads()];
  }

  /** The lights to move towards, while the controller shows these. */
  Lights aim(Heads heads, Lights shown, long nowMs) {
    if (!shown.equals(theirs)) {
      if (dwell == null && theirs != null && heads.shows(theirs) && missedAgain(theirs)) {
        dwell = theirs;
        dwellEndsMs = nowMs + rules.signal().program().cycleMs();
      }
      for (int head = 0; head < lightSinceMs.length; head++) {
        if (theirs == null || theirs.at(head) != shown.at(head)) {
          lightSinceMs[head] = nowMs;
        }
      }
      theirs = shown;
      theirsSinceMs = nowMs;
    }
    if (nowMs > Math.min(dwellEndsMs, theirsSinceMs + rules.longestChangeMs())) {
      dwell = null;
    }
    return dwell == null ? shown : dwell;
  }

  /** Whether the controller has kept a head's light for longer than any blink, as at night. */
  boolean steady(int head, long nowMs) {
    return nowMs - lightSinceMs[head] > rules.timing(head).flashing().durationMs();
  }

  private boolean missedAgain(Lights left) {
    return rules.stages().stream().anyMatch(stage -> stage.lights().equals(left))
        && !missed.add(left);
  }
}
