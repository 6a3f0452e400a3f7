package shingo.roadside.cabinet;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shingo.agent.guard.SignalGuard;
import shingo.proto.CabinetReport;
import shingo.proto.StageRequest;
import shingo.road.signal.Signal;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.events.Events;
import shingo.roadside.ntcip.AscManager;

/**
 * All that a unit does with an NTCIP cabinet, apart from the thread and the socket: it polls the
 * status, settles whether it may command, and commands. One thread calls {@link #poll}, and the
 * methods of {@link Cabinet} are safe beside it.
 *
 * <p>It handles the faults of the line as follows.
 *
 * <ul>
 *   <li>A request whose datagram is lost is sent up to three times.
 *   <li>Each poll's messages keep within 484 bytes, for a cabinet that takes only small ones.
 *   <li>When the cabinet is silent, the unit keeps its timers for 3 s. After that it tries to clear
 *       its commands, and reads the cabinet's settings afresh when it answers.
 *   <li>When a SET is refused, or three in a row get no answer, it goes on polling. It tries again
 *       after 1, 2, 4, 8 and then every 16 s, with zeros first.
 *   <li>When the SNMPv3 engine changes or restarts, it is discovered again. For a wrong user or
 *       password, the log names the setting that the report points to.
 * </ul>
 *
 * <p>A unit that starts in command mode and may not command still clears any commands that it
 * finds, once, because an earlier unit may have left them.
 */
final class CabinetSession implements Cabinet {
  /** An older status is not passed off as the present one. */
  static final long FRESH_MS = 700;

  /** A slow line allows a status to be older, but never as old as the shortest amber. */
  static final long SLOW_FRESH_MS = 2500;

  /** A status is replaced after its own poll, a command and the next poll. */
  private static final int ROUND_TRIPS_A_STATUS = 3;

  private static final long SPARE_MS = 400;
  private static final long OVERDUE_REFRESH_MS = 10_000;

  /** After a longer silence the cabinet may have been restarted, reprogrammed or replaced. */
  private static final long LONGEST_GAP_MS = 3000;

  private static final long REFRESH_MS = 1000;
  private static final int LEAST_BACKUP_S = 2;
  private static final int MOST_BACKUP_S = 30;
  private static final int RELEASE_TRIES = 3;

  /** The last poll that was answered, with its times from {@code atMs}. */
  private record Polled(
      @Nullable SignalState state,
      Set<Interruption> interruptions,
      boolean obeys,
      boolean shadowed,
      long atMs) {}

  private record Request(StageRequest.Wish wish, long atMs) {}

  /** What is kept from one poll to the next until the cabinet has been silent for too long. */
  private record Connection(CabinetDatabase database, PhaseStatusTracker tracker) {}

  private final Signal signal;
  private final PhaseMap map;
  private final NtcipCabinet.@Nullable Mode mode;
  private final AscManager cabinet;
  private final LongSupplier clock;
  private final Counters counters;
  private final Consumer<String> log;
  private final PhaseCommands commands;
  private final MaxRedOverride maxRed;
  private final CabinetCalls calls;
  private final DetectorLatch detectors;
  private final StatusAger ager;
  private final StatusEvents events;
  private final PedestrianButtons buttons;
  private volatile @Nullable Polled polled;
  private volatile @Nullable Request request;
  private Set<Interruption> shownInterruptions = Set.of();
  private @Nullable Connection connection;
  private boolean failed = true;
  private boolean silent;
  private boolean commandMode;
  private boolean commanding;
  private boolean leftoversChecked;
  private long answeredMs;
  private long refreshedMs;
  private String logged = "";

  /**
   * Starts with no exchange.
   *
   * @param clock milliseconds that never step
   * @param log takes sentences that go on from "The cabinet"
   */
  CabinetSession(
      Signal signal,
      NtcipCabinet.Link link,
      AscManager cabinet,
      LongSupplier clock,
      Counters counters,
      Events events,
      Consumer<String> log) {
    this.events = new StatusEvents(events, link.phases());
    buttons = new PedestrianButtons(link.phases(), cabinet, counters);
    this.signal = signal;
    this.cabinet = cabinet;
    this.clock = clock;
    this.counters = counters;
    this.log = log;
    map = link.phases();
    mode = link.mode();
    commands = new PhaseCommands(map, cabinet, counters, log);
    maxRed = new MaxRedOverride(map, link.maxRedMs(), counters);
    calls = new CabinetCalls(signal, map);
    detectors = new DetectorLatch(map.detectors(), log);
    ager = new StatusAger(signal.heads());
  }

  /** One round of exchanges with the cabinet, which is due ten times a second. */
  void poll() {
    try {
      Connection connected = connect();
      long sentMs = clock.getAsLong();
      CabinetStatus status = connected.database().poll(cabinet);
      answeredMs = clock.getAsLong();
      failed = false;
      if (silent) {
        silent = false;
        log.accept("answers again.");
      }
      take(connected, status, sentMs);
      // After a slow command the next poll is more urgent.
      boolean late = clock.getAsLong() - answeredMs >= NtcipCabinet.POLL_MS;
      if (answeredMs - refreshedMs >= (late ? OVERDUE_REFRESH_MS : REFRESH_MS)) {
        refreshedMs = answeredMs;
        connected.database().refreshSome(cabinet);
      }
    } catch (IOException e) {
      counters.count(Counter.CABINET_ERRORS);
      failed = true;
      if (connection == null || clock.getAsLong() - answeredMs > freshMs()) {
        silent = true;
        logOnce("fails: " + e.getMessage() + ". Trying again.");
      }
      if (connection != null && clock.getAsLong() - answeredMs > LONGEST_GAP_MS) {
        disconnect();
      }
    }
  }

  private Connection connect() throws IOException {
    if (failed) {
      commandMode =
          mode == null
              ? cabinet.description().equals(CabinetEmulator.DESCRIPTION)
              : mode == NtcipCabinet.Mode.COMMAND;
    }
    if (connection == null) {
      var database = new CabinetDatabase(cabinet, map);
      connection = new Connection(database, new PhaseStatusTracker(signal, map, database));
      answeredMs = clock.getAsLong();
      if (!database.unreported().isEmpty()) {
        log.accept(
            "has no object that reports "
                + String.join(" or ", database.unreported())
                + ", so neither the unit nor its SPaT can tell.");
      }
    }
    return connection;
  }

  private void disconnect() {
    connection = null;
    commanding = false;
    events.forget();
    // The cabinet may still hear the unit, and another manager may be keeping its backup timer
    // alive.
    if (mode == NtcipCabinet.Mode.COMMAND) {
      commands.releaseNow(clock.getAsLong());
      events.commanded(commands.calledPhases());
    }
  }

  private void take(Connection connected, CabinetStatus status, long sentMs) throws IOException {
    calls.update(status, commands.calledPhases());
    detectors.update(status);
    events.polled(status, connected.database(), answeredMs);
    maxRed.update(status, connected.database(), sentMs);
    Optional<String> obstacle =
        commandMode ? obstacle(status, connected.database()) : Optional.empty();
    boolean allowed = commandMode && obstacle.isEmpty() && status.interruptions().isEmpty();
    SignalState.Control control =
        allowed && commands.inForce() && !maxRed.active()
            ? SignalState.Control.AGENT
            : SignalState.Control.CABINET;
    polled =
        new Polled(
            connected.tracker().update(status, sentMs, answeredMs, control, calls),
            status.interruptions(),
            allowed && !commands.backingOff(),
            !commandMode && status.interruptions().isEmpty(),
            sentMs);
    logOnce(describe(status, obstacle));
    if (!commandMode) {
      commands.forget();
    } else {
      if (allowed ? !commanding : !leftoversChecked && commands.anyInCabinet()) {
        commands.clearFirst();
      }
      leftoversChecked = true;
      commands.command(
          allowed
              ? maxRed.stage(requestedStage(), connected.database(), answeredMs)
              : PhaseCommands.NO_STAGE,
          status.greens(),
          answeredMs);
    }
    commanding = allowed;
    events.commanded(commands.calledPhases());
    buttons.update(status, allowed, answeredMs);
  }

  /** Why this cabinet may not be commanded, if there is a reason. */
  private static Optional<String> obstacle(CabinetStatus status, CabinetDatabase database) {
    if (status.backupS() >= LEAST_BACKUP_S && status.backupS() <= MOST_BACKUP_S) {
      return database.obstacle();
    }
    return Optional.of(
        "its unitBackupTime is "
            + (status.backupS() == CabinetStatus.UNKNOWN ? "missing" : status.backupS() + " s")
            + ", and must be from "
            + LEAST_BACKUP_S
            + " to "
            + MOST_BACKUP_S
            + " for it to take over in time when this unit fails");
  }

  private String describe(CabinetStatus status, Optional<String> obstacle) {
    if (!status.interruptions().isEmpty()) {
      return status.interruptions().stream()
          .map(Interruption::words)
          .collect(
              Collectors.joining(
                  " and ", "is in ", ", so it gets no command and the SPaT promises nothing."));
    }
    return commandMode && obstacle.isEmpty()
        ? "is under this unit's command."
        : "is in shadow mode, and gets no command"
            + obstacle.map(reason -> ": " + reason + ".").orElse(".");
  }

  private void logOnce(String state) {
    if (!state.equals(logged)) {
      logged = state;
      log.accept(state);
    }
  }

  private int requestedStage() {
    Request last = request;
    return last != null
            && answeredMs - last.atMs() < SignalGuard.SILENCE_MS
            && last.wish() instanceof StageRequest.Show show
            && show.stage() >= 0
            && show.stage() < map.stages().size()
        ? show.stage()
        : PhaseCommands.NO_STAGE;
  }

  private @Nullable Polled fresh(long nowMs) {
    Polled last = polled;
    return last == null || nowMs - last.atMs() > freshMs() ? null : last;
  }

  private long freshMs() {
    return Math.max(
        FRESH_MS, Math.min(SLOW_FRESH_MS, ROUND_TRIPS_A_STATUS * cabinet.roundTripMs() + SPARE_MS));
  }

  @Override
  public boolean answering() {
    return fresh(clock.getAsLong()) != null;
  }

  @Override
  public boolean shadowed() {
    Polled last = fresh(clock.getAsLong());
    return last != null && last.shadowed();
  }

  @Override
  public void callCrossing(int head) {
    buttons.ask(head);
  }

  @Override
  public @Nullable SignalState state(long steadyMs) {
    long nowMs = clock.getAsLong();
    Polled last = fresh(nowMs);
    shownInterruptions = last == null ? Set.of() : last.interruptions();
    SignalState state = last == null ? null : last.state();
    return last == null || state == null ? null : ager.aged(state, last.atMs(), nowMs, steadyMs);
  }

  @Override
  public Set<Interruption> interruptions() {
    return shownInterruptions;
  }

  @Override
  public boolean obeys() {
    Polled last = fresh(clock.getAsLong());
    return last != null && last.obeys();
  }

  @Override
  public CabinetReport takeReport(SignalState state) {
    return detectors.addTo(state.report());
  }

  @Override
  public void request(StageRequest next) {
    request = new Request(next.wish(), clock.getAsLong());
  }

  /** Clears the unit's commands. It is called once polling has ended. */
  @Override
  public void close() {
    for (int tries = 0; tries < RELEASE_TRIES; tries++) {
      if (commands.releaseNow(clock.getAsLong()) && buttons.releaseNow()) {
        events.commanded(0);
        return;
      }
    }
    log.accept(
        "has not confirmed that the unit's commands are cleared. Its backup timer clears them, unless another manager writes to it.");
  }
}
