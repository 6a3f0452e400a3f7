package shingo.sim.result;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;

/**
 * Watches the lights that one signal really shows, and counts breaches of its map's limits: foes
 * green together, a missing or short amber, a short green and a short intergreen.
 */
public final class SafetyAudit {
  private static final long LONG_AGO = Long.MIN_VALUE / 4;

  private final SignalRules rules;
  private final long[] greenSinceMs;
  private final long[] greenEndedMs;
  private @Nullable Lights shown;
  private int violations;

  public SafetyAudit(SignalRules rules) {
    this.rules = rules;
    greenSinceMs = new long[rules.heads()];
    Arrays.fill(greenSinceMs, LONG_AGO);
    greenEndedMs = greenSinceMs.clone();
  }

  public int violations() {
    return violations;
  }

  public void observe(long nowMs, Lights lights) {
    Lights before = shown == null ? lights : shown;
    shown = lights;
    for (int head = 0; head < rules.heads(); head++) {
      if (before.green(head) && !lights.green(head)) {
        greenEndedMs[head] = nowMs;
        breach(nowMs - greenSinceMs[head] < rules.minGreenMs(head));
        breach(lights.at(head) != Light.AMBER && rules.amberMs(head) > 0);
      } else if (before.at(head) == Light.AMBER && lights.at(head) != Light.AMBER) {
        breach(nowMs - greenEndedMs[head] < rules.amberMs(head));
      }
    }
    for (int head = 0; head < rules.heads(); head++) {
      boolean starts = lights.green(head) && !before.green(head);
      greenSinceMs[head] = starts ? nowMs : greenSinceMs[head];
      for (int foe : rules.foes(head)) {
        if (lights.green(head) && lights.green(foe)) {
          boolean bothPriority = lights.at(head).priority() && lights.at(foe).priority();
          breach(
              head < foe
                  && !rules.together(head, foe, bothPriority ? Light::priority : Light::green));
        } else if (starts) {
          breach(nowMs - greenEndedMs[foe] < rules.intergreenMs(foe, head));
        }
      }
    }
  }

  private void breach(boolean happened) {
    violations += happened ? 1 : 0;
  }
}
