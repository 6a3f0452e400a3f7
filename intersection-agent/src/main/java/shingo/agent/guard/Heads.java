package shingo.agent.guard;

import static shingo.agent.guard.Head.LONG_AGO;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;

/**
 * The heads of one signal, and the only moves that they may make together. The guard drives the
 * real lights through one of these, and a planner predicts a change of stage with a copy.
 */
public final class Heads {
  private static final long BLOCKED = Long.MAX_VALUE / 4;

  /** Greens that run on while a crossing clears leave the next crossings this head start. */
  private static final long PEDESTRIAN_LEAD_MS = 2000;

  private final SignalRules rules;
  private final Head[] heads;
  private Lights lights;
  private boolean flashing;

  /** Heads that have shown these lights for a long time. */
  public Heads(SignalRules rules, Lights lights) {
    this(rules, lights, head -> new Head(rules.timing(head), lights.at(head)));
  }

  private Heads(SignalRules rules, Lights lights, IntFunction<Head> head) {
    this.rules = rules;
    this.lights = lights;
    heads = new Head[rules.heads()];
    for (int i = 0; i < heads.length; i++) {
      heads[i] = head.apply(i);
      flashing |= heads[i].flashing();
    }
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
    return new Heads(
        rules, lights, head -> Head.justSeen(rules.timing(head), lights.at(head), nowMs));
  }

  /** Heads that show these lights as a run begins, with the plan's past if that is known. */
  public static Heads atStart(SignalRules rules, Lights lights, long nowMs) {
    Heads planned = onPlan(rules, nowMs);
    return rules.signal().control().fixedTime() && planned.lights.equals(lights)
        ? planned
        : justSeen(rules, lights, nowMs);
  }

  public Heads copy() {
    return new Heads(rules, lights, head -> new Head(heads[head]));
  }

  /** What the lamps show. */
  public Lights lights() {
    return lights;
  }

  /** Whether these lights are shown, and no green among them is flashing towards its end. */
  public boolean shows(Lights wanted) {
    return !flashing && lights.equals(wanted);
  }

  /** Whether these lights are shown, and may stay as they are. Red and amber is never held. */
  public boolean restsAt(Lights wanted) {
    return shows(wanted) && wanted.letters().indexOf(Light.RED_AMBER.letter()) < 0;
  }

  /** A head's light. A green that is flashing still counts as that green. */
  public Light at(int head) {
    return heads[head].light();
  }

  /** When the head's present or last green began. */
  public long greenSinceMs(int head) {
    return heads[head].greenSinceMs();
  }

  public long greenEndedMs(int head) {
    return heads[head].greenEndedMs();
  }

  /** The earliest time at which the head's present green may end. */
  public long mayEndMs(int head) {
    return heads[head].mayEndMs();
  }

  /** Whether every minimum green and every clearance is over, so that any change may begin. */
  public boolean settled(long nowMs) {
    for (int head = 0; head < heads.length; head++) {
      if (!heads[head].settled(nowMs) || (!at(head).green() && nowMs < clearedMs(head))) {
        return false;
      }
    }
    return true;
  }

  private long clearedMs(int head) {
    long ms = LONG_AGO;
    for (int foe : rules.foes(head)) {
      ms = Math.max(ms, clearedMs(head, foe));
    }
    return ms;
  }

  /**
   * From when a head that is not green allows a foe to start. An amber that has run long takes
   * nothing from the red clearance, since drivers may enter until it ends.
   */
  private long clearedMs(int ending, int starting) {
    return heads[ending].amberOverrunMs()
        + Math.max(
            greenEndedMs(ending) + rules.intergreenMs(ending, starting),
            heads[ending].priorityEndedMs() + rules.handOverMs(ending, starting));
  }

  /** Follows lights that somebody else has set, at this time. */
  public void observe(long timeMs, Lights seen) {
    if (!seen.equals(lights)) {
      flashing = false;
      for (int head = 0; head < heads.length; head++) {
        heads[head].observe(seen.at(head), timeMs);
        flashing |= heads[head].flashing();
      }
      lights = seen;
    }
  }

  /**
   * Moves as far towards the wanted lights as is safe now. A green that has begun to end goes on
   * through its amber and its red clearance, whatever is wanted meanwhile.
   *
   * @param wanted a stage or a step of the program, so that its greens may be shown together
   */
  public void advance(long nowMs, Lights wanted) {
    advance(nowMs, wanted, 0, head -> false);
  }

  /**
   * The same move, for real lamps.
   *
   * @param stepMs how often they are set, or 0 if that is not known
   * @param switchedOff by head: whether a dark light that is wanted is there to stay, and no blink
   */
  void advance(long nowMs, Lights wanted, long stepMs, IntPredicate switchedOff) {
    if (restsAt(wanted)) {
      return;
    }
    Light[] aims = new Light[heads.length];
    Arrays.setAll(
        aims,
        head ->
            heads[head].blinks(wanted.at(head)) && !switchedOff.test(head)
                ? Light.RED
                : wanted.at(head));
    boolean runsOn =
        !rules.signal().crossings().isEmpty()
            && !flashing
            && nowMs < latestEndMs(nowMs, aims) - PEDESTRIAN_LEAD_MS;
    for (int head = 0; head < heads.length; head++) {
      if (!(runsOn && ends(head, aims))) {
        heads[head].lower(aims[head], nowMs, stepMs);
      }
    }
    for (int head = 0; head < heads.length; head++) {
      if (aims[head].green() && aims[head] != at(head) && !heads[head].endsFor(aims[head])) {
        heads[head].raise(aims[head], foesClearMs(head, aims), nowMs);
      }
    }
    Light[] lamps = new Light[heads.length];
    flashing = false;
    for (int head = 0; head < heads.length; head++) {
      lamps[head] = heads[head].lamps();
      flashing |= heads[head].flashing();
    }
    if (!lights.shows(lamps)) {
      lights = wanted.shows(lamps) ? wanted : Lights.of(lamps);
    }
  }

  /** Whether a head for vehicles has a green that these lights take away. */
  private boolean ends(int head, Light[] aims) {
    return heads[head].endsFor(aims[head]) && !rules.crossing(head);
  }

  /**
   * Until when the vehicles' greens that are to end could last without delaying other vehicles,
   * because those must wait for a crossing to clear anyway.
   */
  private long latestEndMs(long nowMs, Light[] aims) {
    long latestMs = BLOCKED;
    for (int head = 0; head < heads.length; head++) {
      if (aims[head] == Light.AMBER || (aims[head].green() && ends(head, aims))) {
        return LONG_AGO;
      }
      if (aims[head].green() && aims[head] != at(head) && !rules.crossing(head)) {
        long clearMs = LONG_AGO;
        long intergreenMs = -1;
        for (int foe : rules.foes(head)) {
          if (ends(foe, aims)) {
            intergreenMs =
                Math.max(
                    intergreenMs,
                    rules.timing(foe).flashing().durationMs() + rules.intergreenMs(foe, head));
          } else if (rules.crossing(foe) && !aims[foe].green()) {
            clearMs =
                Math.max(
                    clearMs,
                    (at(foe).green() ? nowMs : greenEndedMs(foe)) + rules.intergreenMs(foe, head));
          }
        }
        latestMs = intergreenMs < 0 ? latestMs : Math.min(latestMs, clearMs - intergreenMs);
      }
    }
    return latestMs == BLOCKED ? LONG_AGO : latestMs;
  }

  /** From when its foes allow a head the green that it is to have. */
  private long foesClearMs(int head, Light[] aims) {
    long readyMs = LONG_AGO;
    for (int foe : rules.foes(head)) {
      if (!at(foe).green()) {
        readyMs = Math.max(readyMs, clearedMs(foe, head));
        if (aims[head].priority() && !rules.outranks(head, foe)) {
          readyMs = Math.max(readyMs, greenEndedMs(foe) + rules.amberMs(foe));
        }
      } else if (heads[foe].endsFor(aims[foe])) {
        return BLOCKED;
      } else if (!at(foe).priority()) {
        readyMs = Math.max(readyMs, heads[foe].priorityEndedMs() + rules.handOverMs(foe, head));
      }
    }
    return readyMs;
  }
}
