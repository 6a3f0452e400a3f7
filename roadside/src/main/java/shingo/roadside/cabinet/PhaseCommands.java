package shingo.roadside.cabinet;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.ntcip.Asc;
import shingo.roadside.ntcip.AscManager;
import shingo.roadside.ntcip.SnmpRefusedException;

/**
 * Commands a cabinet to a stage: holds and calls its phases, forces the others off, and omits them.
 * With no stage to ask for, it writes zeros until the cabinet has confirmed them, and then nothing.
 */
final class PhaseCommands {
  static final int NO_STAGE = -1;

  private static final long RENEW_MS = 1000;

  /** Longer than any walk, clearance and intergreen together. */
  private static final long GIVE_UP_MS = 60_000;

  private static final long FIRST_BACKOFF_MS = 1000;
  private static final long LONGEST_BACKOFF_MS = 16_000;

  /** A few SETs with no answer are lost datagrams. More mean that the cabinet ignores them. */
  private static final int UNANSWERED_BEFORE_BACKOFF = 3;

  private final PhaseMap map;
  private final AscManager cabinet;
  private final Counters counters;
  private final Consumer<String> log;
  private final Map<Asc.Cell, Integer> zeros;

  /** What the cabinet holds, or null if that is not known. */
  private @Nullable Map<Asc.Cell, Integer> written;

  private boolean clearFirst;
  private int calledPhases;
  private long writtenMs;
  private int stage = NO_STAGE;
  private long onCourseMs;
  private int unanswered;
  private long backoffMs;
  private long retryMs = Long.MIN_VALUE;

  PhaseCommands(PhaseMap map, AscManager cabinet, Counters counters, Consumer<String> log) {
    this.map = map;
    this.cabinet = cabinet;
    this.counters = counters;
    this.log = log;
    zeros = commands(0, 0);
    written = zeros;
  }

  /** Makes the next write one of zeros, since an earlier unit may have left commands behind. */
  void clearFirst() {
    written = null;
    clearFirst = true;
    unanswered = 0;
    retryMs = Long.MIN_VALUE;
  }

  /** Whether the cabinet holds any hold, omit, force-off or call, whoever wrote it. */
  boolean anyInCabinet() throws IOException {
    return cabinet.find(List.copyOf(zeros.keySet())).values().stream()
        .anyMatch(value -> value != 0);
  }

  /** For a cabinet that has been replaced by one that must get no write at all. */
  void forget() {
    written = zeros;
    calledPhases = 0;
  }

  /** Whether the cabinet has confirmed a command that is still in force. */
  boolean inForce() {
    return written != null && !written.equals(zeros);
  }

  /** Whether the cabinet has been refusing or ignoring commands. */
  boolean backingOff() {
    return backoffMs > 0;
  }

  /** The phases on which this unit may have a call. */
  int calledPhases() {
    return calledPhases;
  }

  void command(int wanted, int greens, long nowMs) {
    int phases = wanted == NO_STAGE ? 0 : map.stages().get(wanted);
    if (wanted != stage || greens == phases) {
      stage = wanted;
      onCourseMs = nowMs;
    }
    // An agent waits for its stage, and meanwhile the omits would keep every other phase red.
    boolean givenUp = phases != 0 && nowMs - onCourseMs > GIVE_UP_MS;
    if (givenUp && inForce()) {
      log.accept(
          "does not show phases " + PhaseMasks.in(phases) + ", and is left to its own plan.");
    }
    int called = givenUp || (clearFirst && !zeros.equals(written)) ? 0 : phases;
    Map<Asc.Cell, Integer> commands = commands(called, greens);
    boolean due = !commands.equals(written) || (inForce() && nowMs - writtenMs >= RENEW_MS);
    if (due && nowMs >= retryMs) {
      write(commands, called, nowMs);
    }
  }

  /**
   * Tries once to clear whatever may be in force, even while backing off. Says whether all is
   * clear.
   */
  boolean releaseNow(long nowMs) {
    if (!zeros.equals(written)) {
      write(zeros, 0, nowMs);
    }
    return zeros.equals(written);
  }

  private void write(Map<Asc.Cell, Integer> commands, int called, long nowMs) {
    try {
      cabinet.set(commands);
      counters.count(Counter.CABINET_COMMANDS);
      written = commands;
      writtenMs = nowMs;
      calledPhases = called;
      clearFirst = false;
      unanswered = 0;
      if (called != 0 && backingOff()) {
        backoffMs = 0;
        log.accept("takes commands again.");
      }
    } catch (SnmpRefusedException e) {
      counters.count(Counter.CABINET_ERRORS);
      backOff(e, nowMs);
    } catch (IOException e) {
      counters.count(Counter.CABINET_ERRORS);
      // Perhaps only the answer was lost.
      written = null;
      calledPhases |= called;
      if (++unanswered >= UNANSWERED_BEFORE_BACKOFF) {
        backOff(e, nowMs);
      }
    }
  }

  /** An earlier command may be in force, and the cabinet may take zeros where it takes no other. */
  private void backOff(IOException cause, long nowMs) {
    if (!backingOff()) {
      log.accept(
          "does not take a command: "
              + cause.getMessage()
              + ". Check the write access. The unit tries again, less and less often.");
    }
    backoffMs = Math.min(LONGEST_BACKOFF_MS, Math.max(FIRST_BACKOFF_MS, 2 * backoffMs));
    retryMs = nowMs + backoffMs;
    clearFirst = true;
  }

  private Map<Asc.Cell, Integer> commands(int phases, int greens) {
    int others = phases == 0 ? 0 : map.used() & ~phases;
    Map<Asc.Cell, Integer> commands = new LinkedHashMap<>();
    for (int row = 1; row <= PhaseMasks.rows(map.used()); row++) {
      commands.put(Asc.OMIT.at(row), PhaseMasks.row(others, row));
      commands.put(Asc.HOLD.at(row), PhaseMasks.row(phases, row));
      commands.put(Asc.FORCE_OFF.at(row), PhaseMasks.row(others & greens, row));
      commands.put(Asc.CALL.at(row), PhaseMasks.row(phases, row));
    }
    return commands;
  }
}
