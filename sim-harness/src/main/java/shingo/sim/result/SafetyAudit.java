package shingo.sim.result;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;

/**
 * Watches the lights that one signal really shows, and counts what its own programs never would:
 * foes green together, priority against a foe's amber, and a short amber, green or intergreen. A
 * {@link SequenceAudit} counts what each head does wrong by itself.
 */
public final class SafetyAudit {
  private static final long LONG_AGO = Long.MIN_VALUE / 4;

  private final PlanLimits limits;
  private final SequenceAudit sequences;
  private final int[][] foes;
  private final long[] greenSinceMs;
  private final long[] greenEndedMs;
  private @Nullable Lights shown;

  /** The last time at which Shingo, and not the map's own controller, set the lights. */
  private long controlledMs = Long.MIN_VALUE;

  /** What a scheduled program with other stages has shown, while Shingo moves into it. */
  private final Set<Lights> otherProgram = new HashSet<>();

  private int violations;

  public SafetyAudit(Signal signal) {
    limits = new PlanLimits(signal);
    int heads = signal.heads();
    sequences = new SequenceAudit(limits, heads);
    foes = new int[heads][];
    Arrays.setAll(
        foes,
        i -> IntStream.range(0, heads).filter(j -> j != i && signal.conflicts()[i][j]).toArray());
    greenSinceMs = new long[heads];
    Arrays.fill(greenSinceMs, LONG_AGO);
    greenEndedMs = greenSinceMs.clone();
  }

  public int violations() {
    return violations + sequences.violations();
  }

  /** Takes in lights of a program with other stages. While it is due, they are the plan too. */
  public void joinOtherProgram(Lights lights) {
    otherProgram.add(lights);
  }

  /** That program is due no longer. */
  public void leaveOtherProgram() {
    otherProgram.clear();
  }

  /** Takes in lights that Shingo has shown since this time. */
  public void observe(long nowMs, Lights lights) {
    controlledMs = nowMs;
    observeOwnProgram(nowMs, lights);
  }

  /**
   * Takes in lights that the map's own controller has shown since this time. They are the plan
   * itself, so they count only where they cut short something that ran under Shingo.
   */
  @SuppressWarnings("ReferenceEquality")
  public void observeOwnProgram(long nowMs, Lights lights) {
    Lights before = shown;
    if (lights == before || lights.equals(before)) {
      sequences.checkHeld(nowMs, controlledMs);
      return;
    }
    sequences.observe(nowMs, lights, controlledMs);
    for (int head = 0; !otherProgram.isEmpty() && head < foes.length; head++) {
      if (lights.at(head).dark() && inOtherProgram(lights, head, head)) {
        sequences.switchedOff(head);
      }
    }
    shown = lights;
    if (before != null) {
      checkEnds(nowMs, before, lights);
      checkStarts(nowMs, before, lights);
    }
    if (controlledMs == nowMs) {
      checkPairs(lights);
    }
  }

  private void checkEnds(long nowMs, Lights before, Lights lights) {
    for (int head = 0; head < foes.length; head++) {
      boolean ends = before.green(head) && !lights.green(head);
      if (ends) {
        greenEndedMs[head] = nowMs;
        checkTime(greenSinceMs[head], nowMs, limits.greenMs(head));
      }
      if ((ends || before.at(head) == Light.AMBER) && lights.at(head) != Light.AMBER) {
        checkTime(greenEndedMs[head], nowMs, lights.green(head) ? 0 : limits.amberMs(head));
      }
    }
  }

  private void checkStarts(long nowMs, Lights before, Lights lights) {
    for (int head = 0; head < foes.length; head++) {
      if (lights.green(head) && !before.green(head)) {
        greenSinceMs[head] = nowMs;
        for (int foe : foes[head]) {
          if (!lights.green(foe)) {
            checkTime(greenEndedMs[foe], nowMs, limits.intergreenMs(foe, head));
          }
        }
      }
    }
  }

  private void checkPairs(Lights lights) {
    for (int head = 0; head < foes.length; head++) {
      Light light = lights.at(head);
      for (int foe : foes[head]) {
        if (!otherProgram.isEmpty() && inOtherProgram(lights, head, foe)) {
          continue;
        }
        Light theirs = lights.at(foe);
        if (light.green() && theirs.green() && !limits.bothGreen[head][foe]) {
          count(head < foe);
        } else if (light.priority() && theirs.priority()) {
          count(head < foe && !limits.bothPriority[head][foe]);
        } else if (light.priority() && (theirs.green() || theirs == Light.AMBER)) {
          count(!limits.priorityBeside[head][foe]);
        }
      }
    }
  }

  private boolean inOtherProgram(Lights lights, int head, int foe) {
    for (Lights other : otherProgram) {
      if (other.at(head) == lights.at(head) && other.at(foe) == lights.at(foe)) {
        return true;
      }
    }
    return false;
  }

  private void checkTime(long fromMs, long nowMs, long leastMs) {
    count(nowMs - fromMs < leastMs && controlledMs >= fromMs);
  }

  private void count(boolean violated) {
    violations += violated ? 1 : 0;
  }
}
