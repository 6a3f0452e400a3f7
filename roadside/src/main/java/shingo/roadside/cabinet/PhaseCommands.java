package shingo.roadside.cabinet;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.ntcip.Asc;
import shingo.roadside.ntcip.AscClient;

/**
 * Steers a cabinet to a stage: holds and calls its phases, forces the others off, and omits them.
 * With no stage to ask for, it lets go and says nothing more.
 */
final class PhaseCommands {
  static final int NO_STAGE = -1;

  private static final long RENEW_MS = 1000;
  private static final int LEAST_BACKUP_S = 2;
  private static final int MOST_BACKUP_S = 30;

  /** Longer than any walk, clearance and intergreen together. */
  private static final long PATIENCE_MS = 60_000;

  private final PhaseMap map;
  private final Counters counters;
  private final Consumer<String> log;
  private Map<Asc.Cell, Integer> written;
  private long writtenMs;
  private int stage = NO_STAGE;
  private long onCourseMs;

  PhaseCommands(PhaseMap map, Counters counters, Consumer<String> log) {
    this.map = map;
    this.counters = counters;
    this.log = log;
    written = commands(0, 0);
  }

  /** Why this cabinet may not be commanded, if there is a reason. */
  Optional<String> obstacle(AscClient client) throws IOException {
    int backupS = client.get(Asc.BACKUP_TIME_S.at(0));
    if (backupS < LEAST_BACKUP_S || backupS > MOST_BACKUP_S) {
      return Optional.of(
          "its unitBackupTime is "
              + backupS
              + " s, and must be from "
              + LEAST_BACKUP_S
              + " to "
              + MOST_BACKUP_S
              + " for it to take over in time when this unit fails");
    }
    int phases = Math.min(255, client.get(Asc.MAX_PHASES.at(0)));
    for (int phase = 1; phase <= phases; phase++) {
      boolean inUse = (client.get(Asc.PHASE_OPTIONS.at(phase)) & 1) == 1;
      if (inUse != PhaseMasks.in(map.used()).contains(phase)) {
        return Optional.of(
            "its phase " + phase + (inUse ? " is in use, but in no stage" : " is not in use"));
      }
    }
    return Optional.empty();
  }

  /** Leaves the last command to the backup timer, so that not even a release is sent. */
  void forget() {
    written = commands(0, 0);
  }

  /** Whether the cabinet is under a command. */
  boolean steering() {
    return written.values().stream().anyMatch(value -> value != 0);
  }

  void steer(AscClient client, int wanted, int greens, long nowMs) throws IOException {
    int phases = wanted == NO_STAGE ? 0 : map.stages().get(wanted);
    if (wanted != stage || greens == phases) {
      stage = wanted;
      onCourseMs = nowMs;
    }
    // An agent waits for its stage, and meanwhile the omits would starve everybody else.
    boolean refused = phases != 0 && nowMs - onCourseMs > PATIENCE_MS;
    if (refused && steering()) {
      log.accept(
          "The cabinet does not show phases " + PhaseMasks.in(phases) + ". It is left to itself.");
    }
    Map<Asc.Cell, Integer> commands = commands(refused ? 0 : phases, greens);
    if (!commands.equals(written) || (steering() && nowMs - writtenMs >= RENEW_MS)) {
      client.set(commands);
      counters.count(Counter.CABINET_COMMANDS);
      written = commands;
      writtenMs = nowMs;
    }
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
