package shingo.agent.guard;

import shingo.road.signal.FlashingGreen;
import shingo.road.signal.HeadTiming;
import shingo.road.signal.Light;

/**
 * One head's light and its past, with the moves that depend on no other head: how a green ends, and
 * how soon the next may begin. A green that is flashing still counts as that green.
 */
final class Head {
  static final long LONG_AGO = Long.MIN_VALUE / 4;

  private final HeadTiming timing;
  private Light light;

  /** What its lamps show, which differs from its light only in a blink. */
  private Light lamps;

  private long lampsSinceMs = LONG_AGO;
  private long greenSinceMs = LONG_AGO;
  private long greenEndedMs = LONG_AGO;
  private long prioritySinceMs = LONG_AGO;
  private long priorityEndedMs = LONG_AGO;

  /** When its last amber ended, or its green if that had no amber. */
  private long closedMs = LONG_AGO;

  /** When an amber that followed no green last ended. */
  private long idleAmberEndedMs = LONG_AGO;

  private long flashingSinceMs = LONG_AGO;

  /** Whether it shows the amber that ends a green. Some programs also show one before a green. */
  private boolean closing;

  private boolean endedWithPriority;

  /** A head that has shown these lamps for a long time. */
  Head(HeadTiming timing, Light lamps) {
    this.timing = timing;
    this.lamps = lamps;
    light = lamps;
  }

  Head(Head other) {
    timing = other.timing;
    light = other.light;
    lamps = other.lamps;
    lampsSinceMs = other.lampsSinceMs;
    greenSinceMs = other.greenSinceMs;
    greenEndedMs = other.greenEndedMs;
    prioritySinceMs = other.prioritySinceMs;
    priorityEndedMs = other.priorityEndedMs;
    closedMs = other.closedMs;
    idleAmberEndedMs = other.idleAmberEndedMs;
    flashingSinceMs = other.flashingSinceMs;
    closing = other.closing;
    endedWithPriority = other.endedWithPriority;
  }

  /** A head whose past is unknown, and which is therefore taken to have just changed. */
  static Head justSeen(HeadTiming timing, Light lamps, long nowMs) {
    var head = new Head(timing, lamps.green() ? Light.RED : Light.PERMITTED);
    if (lamps.dark() && head.blinks(lamps)) {
      head.light = Light.PERMITTED;
      head.observe(lamps, nowMs);
    } else {
      head.set(lamps, nowMs);
    }
    head.priorityEndedMs = lamps == Light.AMBER ? nowMs : LONG_AGO;
    return head;
  }

  Light light() {
    return light;
  }

  Light lamps() {
    return lamps;
  }

  long greenSinceMs() {
    return greenSinceMs;
  }

  long greenEndedMs() {
    return greenEndedMs;
  }

  long priorityEndedMs() {
    return priorityEndedMs;
  }

  /** By how much its last amber outlasted the program's, as where the steps do not divide that. */
  long amberOverrunMs() {
    return closing ? 0 : Math.max(0, closedMs - greenEndedMs - timing.amberMs());
  }

  boolean flashing() {
    return flashingSinceMs != LONG_AGO;
  }

  /** Whether this is the head's light in a blink of its flashing green. */
  boolean blinks(Light lamp) {
    return lamp == timing.flashing().dark() && !timing.flashing().spellsMs().isEmpty();
  }

  /** The earliest time at which its green may begin to end. */
  long mayEndMs() {
    long ms = greenSinceMs + timing.minGreenMs();
    return light.priority() ? Math.max(ms, prioritySinceMs + timing.minArrowMs()) : ms;
  }

  /** Whether it has to pass through amber on its way to this light. */
  boolean endsFor(Light wanted) {
    return light.green()
        && (flashing()
            || !wanted.green()
            || (timing.clearsArrow() && light.priority() && !wanted.priority()));
  }

  /** The earliest time at which it may show this green, for all that its own past says. */
  long mayStartMs(Light green) {
    if (light.green()) {
      return LONG_AGO;
    }
    long redMs = timing.leastRedMs(endedWithPriority, green != Light.PERMITTED);
    if (closing) {
      return redMs == 0 ? greenEndedMs + timing.amberMs() : -LONG_AGO;
    }
    long idleRedMs = timing.leastRedAfterIdleAmberMs(green);
    if (light == Light.AMBER && idleRedMs > 0) {
      return -LONG_AGO;
    }
    return Math.max(closedMs + redMs, idleAmberEndedMs + idleRedMs);
  }

  /** Whether its own past allows every change. */
  boolean settled(long nowMs) {
    return light.green()
        ? !flashing() && nowMs >= mayEndMs()
        : nowMs >= Math.max(mayStartMs(Light.PROTECTED), mayStartMs(Light.PERMITTED));
  }

  /** Follows lamps that somebody else has set. */
  void observe(Light seen, long timeMs) {
    long flashingMs = timing.flashing().durationMs();
    if (flashing() && lamps != light && timeMs - lampsSinceMs > flashingMs) {
      // That was no blink: the head had been switched off, or had turned red.
      flashingSinceMs = LONG_AGO;
      set(lamps, lampsSinceMs);
    }
    if (light.green()
        && !light.dark()
        && blinks(seen)
        && (!flashing() || timeMs < flashingSinceMs + flashingMs)) {
      flashingSinceMs = flashing() ? flashingSinceMs : timeMs;
      show(seen, timeMs);
    } else {
      set(seen, timeMs);
    }
  }

  /**
   * Takes away what the wanted light lacks, as far as the times allow. It starts no green.
   *
   * @param stepMs how often the lights are set
   */
  void lower(Light wanted, long nowMs, long stepMs) {
    if (endsFor(wanted)) {
      if (flashing() || nowMs >= mayEndMs()) {
        endGreen(wanted, nowMs, stepMs);
      }
    } else if (light.green()) {
      if (light.priority() || !wanted.priority()) {
        set(wanted, nowMs);
      }
    } else if (!amberRuns(nowMs)) {
      boolean redAmberOver =
          light == Light.RED_AMBER
              && (wanted == Light.AMBER || nowMs - lampsSinceMs >= timing.longestRedAmberMs());
      if (wanted.green()) {
        set(light == Light.AMBER && nowMs < mayStartMs(wanted) ? Light.RED : light, nowMs);
      } else if (redAmberOver && wanted != Light.STOP_THEN_GO) {
        set(Light.RED, nowMs);
      } else if (wanted != Light.AMBER) {
        set(light == Light.AMBER && wanted == Light.RED_AMBER ? Light.RED : wanted, nowMs);
      }
    }
  }

  private boolean amberRuns(long nowMs) {
    return closing && nowMs < greenEndedMs + timing.amberMs();
  }

  private void endGreen(Light wanted, long nowMs, long stepMs) {
    FlashingGreen flashing = timing.flashing();
    flashingSinceMs = flashing() ? flashingSinceMs : nowMs;
    // Steps that do not divide the flashing must not shorten the time for which the lamp is on.
    if (lamps == light && nowMs - lampsSinceMs < flashing.shortestLitMs()) {
      return;
    }
    if (nowMs < flashingSinceMs + flashing.durationMs()) {
      show(blinksNow(nowMs, stepMs) ? flashing.dark() : light, nowMs);
    } else if (timing.amberMs() > 0 || wanted == Light.AMBER) {
      set(Light.AMBER, nowMs);
    } else {
      set(wanted.green() ? Light.RED : wanted, nowMs);
    }
  }

  private boolean blinksNow(long nowMs, long stepMs) {
    FlashingGreen flashing = timing.flashing();
    if (flashing.dark().priority() && !light.priority()) {
      // A blink must not give right of way to traffic that has to yield.
      return false;
    }
    if (!flashing.fits(stepMs)) {
      // Such blinks cannot be seen either, so a red that was taken for one may be a real one.
      return lamps == Light.RED;
    }
    // Two blinks must not merge into one long one.
    return flashing.blinkMs(nowMs - flashingSinceMs) > (lamps == light ? 0 : nowMs - lampsSinceMs);
  }

  /**
   * Shows a green, or waits for it.
   *
   * @param foesClearMs from when its foes allow that green
   */
  void raise(Light green, long foesClearMs, long nowMs) {
    long readyMs = Math.max(foesClearMs, mayStartMs(green));
    if (nowMs >= readyMs) {
      set(green, nowMs);
    } else if (!light.green() && !amberRuns(nowMs)) {
      long fromMs = light == Light.RED_AMBER ? lampsSinceMs : nowMs;
      if (!closing && readyMs - fromMs <= timing.redAmberMs()) {
        set(Light.RED_AMBER, nowMs);
      } else if (light != Light.STOP_THEN_GO) {
        set(Light.RED, nowMs);
      }
    }
  }

  private void set(Light next, long nowMs) {
    if (next.green() && (!light.green() || (light.dark() && !next.dark()))) {
      greenSinceMs = nowMs;
    } else if (light.green() && !next.green()) {
      greenEndedMs = nowMs;
      endedWithPriority = light.priority();
      closing = true;
    }
    if (closing && next != Light.AMBER) {
      closing = false;
      closedMs = nowMs;
    } else if (light == Light.AMBER && next != Light.AMBER) {
      idleAmberEndedMs = nowMs;
    }
    if (next.priority() != light.priority()) {
      prioritySinceMs = next.priority() ? nowMs : prioritySinceMs;
      priorityEndedMs = next.priority() ? priorityEndedMs : nowMs;
    }
    flashingSinceMs = next.green() ? flashingSinceMs : LONG_AGO;
    light = next;
    show(next, nowMs);
  }

  private void show(Light next, long nowMs) {
    lampsSinceMs = next == lamps ? lampsSinceMs : nowMs;
    lamps = next;
  }
}
