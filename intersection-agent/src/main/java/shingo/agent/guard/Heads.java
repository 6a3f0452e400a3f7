package shingo.agent.guard;

import java.util.Arrays;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;

/**
 * The heads of one signal, and the only moves that they may make. The guard drives the real lights
 * through one of these, and a planner predicts a change of stage with a copy.
 */
public final class Heads {
  private static final long LONG_AGO = Long.MIN_VALUE / 4;
  private static final long BLOCKED = Long.MAX_VALUE / 4;

  /** Greens that run on while a crossing clears leave the next crossings this head start. */
  private static final long PEDESTRIAN_LEAD_MS = 2000;

  private final SignalRules rules;
  private final boolean[] crossing;
  private final Light[] shown;
  private final long[] greenSinceMs;
  private final long[] greenEndedMs;
  private final long[] priorityEndedMs;
  private Lights lights;
  private boolean changed;

  /** Heads that have shown these lights for a long time. */
  public Heads(SignalRules rules, Lights lights) {
    this.rules = rules;
    this.lights = lights;
    shown = new Light[rules.heads()];
    crossing = new boolean[shown.length];
    rules.signal().crossings().forEach(one -> crossing[one.head()] = true);
    for (int head = 0; head < shown.length; head++) {
      shown[head] = lights.at(head);
    }
    greenSinceMs = new long[shown.length];
    Arrays.fill(greenSinceMs, LONG_AGO);
    greenEndedMs = greenSinceMs.clone();
    priorityEndedMs = greenSinceMs.clone();
  }

  private Heads(Heads other) {
    rules = other.rules;
    lights = other.lights;
    crossing = other.crossing;
    shown = other.shown.clone();
    greenSinceMs = other.greenSinceMs.clone();
    greenEndedMs = other.greenEndedMs.clone();
    priorityEndedMs = other.priorityEndedMs.clone();
  }

  /** Heads that have been running their fixed plan up to this time. */
  public static Heads onPlan(SignalRules rules, long nowMs) {
    Program program = rules.signal().program();
    long timeMs = nowMs - program.cycleMs();
    var heads = new Heads(rules, program.step(program.at(timeMs).step()).lights());
    for (; timeMs <= nowMs; timeMs += program.at(timeMs).leftMs()) {
      heads.observe(timeMs, program.step(program.at(timeMs).step()).lights());
    }
    return heads;
  }

  /** Heads of which only the present lights are known. Each is taken to have just changed. */
  public static Heads justSeen(SignalRules rules, Lights lights, long nowMs) {
    var heads = new Heads(rules, lights);
    for (int head = 0; head < rules.heads(); head++) {
      (lights.green(head) ? heads.greenSinceMs : heads.greenEndedMs)[head] = nowMs;
    }
    return heads;
  }

  /** Heads that show these lights as a run begins, with the plan's past if that is known. */
  public static Heads atStart(SignalRules rules, Lights lights, long nowMs) {
    Heads planned = onPlan(rules, nowMs);
    return rules.signal().control().fixedTime() && planned.lights.equals(lights)
        ? planned
        : justSeen(rules, lights, nowMs);
  }

  public Heads copy() {
    return new Heads(this);
  }

  public Lights lights() {
    return lights;
  }

  public Light at(int head) {
    return shown[head];
  }

  /** When the head's present or last green began. */
  public long greenSinceMs(int head) {
    return greenSinceMs[head];
  }

  public long greenEndedMs(int head) {
    return greenEndedMs[head];
  }

  /** The earliest time at which the head's present green may end. */
  public long mayEndMs(int head) {
    return greenSinceMs[head] + rules.minGreenMs(head);
  }

  /** Whether every minimum green and every clearance is over, so that any change may begin. */
  public boolean settled(long nowMs) {
    for (int head = 0; head < shown.length; head++) {
      if (nowMs < (shown[head].green() ? mayEndMs(head) : clearedMs(head))) {
        return false;
      }
    }
    return true;
  }

  private long clearedMs(int head) {
    long ms = rules.amberMs(head);
    for (int foe : rules.foes(head)) {
      ms = Math.max(ms, rules.intergreenMs(head, foe));
    }
    return greenEndedMs[head] + ms;
  }

  /** Follows lights that somebody else has set, at this time. */
  public void observe(long timeMs, Lights seen) {
    if (!seen.equals(lights)) {
      for (int head = 0; head < shown.length; head++) {
        set(head, seen.at(head), timeMs);
      }
      lights = seen;
    }
  }

  /**
   * Moves as far towards the wanted lights as is safe now.
   *
   * @param wanted a stage or a step of the program, so that its greens may be shown together
   */
  public void advance(long nowMs, Lights wanted) {
    if (wanted.equals(lights)) {
      return;
    }
    changed = false;
    boolean runsOn =
        !rules.signal().crossings().isEmpty()
            && nowMs < latestEndMs(nowMs, wanted) - PEDESTRIAN_LEAD_MS;
    for (int head = 0; head < shown.length; head++) {
      if (!(runsOn && ends(head, wanted))) {
        lower(head, wanted.at(head), nowMs);
      }
    }
    for (int head = 0; head < shown.length; head++) {
      raise(head, wanted, nowMs);
    }
    if (changed) {
      lights = wanted.shows(shown) ? wanted : Lights.of(shown);
    }
  }

  /** Whether a head for vehicles has a green that these lights take away. */
  private boolean ends(int head, Lights wanted) {
    return shown[head].green() && !wanted.green(head) && !crossing[head];
  }

  /**
   * Until when the vehicles' greens that are to end could last without delaying other vehicles,
   * because those must wait for a crossing to clear anyway.
   */
  private long latestEndMs(long nowMs, Lights wanted) {
    long latestMs = BLOCKED;
    for (int head = 0; head < shown.length; head++) {
      if (wanted.at(head) == Light.AMBER) {
        return LONG_AGO;
      }
      if (wanted.green(head) && wanted.at(head) != shown[head] && !crossing[head]) {
        long clearMs = LONG_AGO;
        long intergreenMs = -1;
        for (int foe : rules.foes(head)) {
          if (ends(foe, wanted)) {
            intergreenMs = Math.max(intergreenMs, rules.intergreenMs(foe, head));
          } else if (crossing[foe] && !wanted.green(foe)) {
            clearMs =
                Math.max(
                    clearMs,
                    (shown[foe].green() ? nowMs : greenEndedMs[foe])
                        + rules.intergreenMs(foe, head));
          }
        }
        latestMs = intergreenMs < 0 ? latestMs : Math.min(latestMs, clearMs - intergreenMs);
      }
    }
    return latestMs == BLOCKED ? LONG_AGO : latestMs;
  }

  private void lower(int head, Light wanted, long nowMs) {
    if (shown[head].green()) {
      if (wanted.green() && (shown[head].priority() || !wanted.priority())) {
        set(head, wanted, nowMs);
      } else if (!wanted.green() && nowMs >= mayEndMs(head)) {
        set(head, rules.amberMs(head) > 0 || wanted == Light.AMBER ? Light.AMBER : wanted, nowMs);
      }
    } else if (!clearing(head, nowMs) && wanted != Light.AMBER && !wanted.green()) {
      set(head, wanted, nowMs);
    }
  }

  private boolean clearing(int head, long nowMs) {
    return shown[head] == Light.AMBER && nowMs < greenEndedMs[head] + rules.amberMs(head);
  }

  private void raise(int head, Lights wanted, long nowMs) {
    Light target = wanted.at(head);
    if (!target.green() || target == shown[head] || clearing(head, nowMs)) {
      return;
    }
    long readyMs = LONG_AGO;
    for (int foe : rules.foes(head)) {
      if (!shown[foe].green()) {
        readyMs = Math.max(readyMs, greenEndedMs[foe] + rules.intergreenMs(foe, head));
        if (target.priority() && !rules.outranks(head, foe)) {
          readyMs = Math.max(readyMs, greenEndedMs[foe] + rules.amberMs(foe));
        }
      } else if (!wanted.green(foe)) {
        readyMs = BLOCKED;
      } else if (!shown[foe].priority()) {
        readyMs = Math.max(readyMs, priorityEndedMs[foe] + rules.handOverMs(foe, head));
      }
    }
    if (nowMs >= readyMs) {
      set(head, target, nowMs);
    } else if (!shown[head].green()) {
      set(head, readyMs - nowMs <= rules.redAmberMs(head) ? Light.RED_AMBER : Light.RED, nowMs);
    }
  }

  private void set(int head, Light light, long nowMs) {
    Light before = shown[head];
    if (light.green() && !before.green()) {
      greenSinceMs[head] = nowMs;
    } else if (before.green() && !light.green()) {
      greenEndedMs[head] = nowMs;
    }
    if (before.priority() && !light.priority()) {
      priorityEndedMs[head] = nowMs;
    }
    changed |= light != before;
    shown[head] = light;
  }
}
