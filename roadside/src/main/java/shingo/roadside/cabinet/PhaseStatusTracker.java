package shingo.roadside.cabinet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shingo.proto.CabinetReport;
import shingo.proto.SignalTiming;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;

/**
 * Follows a cabinet's status from one poll to the next, and works out each head's light and when
 * that can end. An interval that is new in a poll began after the poll before was sent, however
 * long ago that was. So the times hold across polls that were lost.
 */
final class PhaseStatusTracker {
  private static final long NONE = Long.MIN_VALUE / 2;

  private final Signal signal;
  private final PhaseMap map;
  private final CabinetDatabase database;

  /** By phase: the earliest time at which its present green or yellow can end. */
  private final long[] minEndMs = new long[PhaseMasks.MAX + 1];

  /** By phase: the latest time at which its present yellow can end. */
  private final long[] maxEndMs = new long[PhaseMasks.MAX + 1];

  private @Nullable CabinetStatus last;
  private long polledMs;

  PhaseStatusTracker(Signal signal, PhaseMap map, CabinetDatabase database) {
    this.signal = signal;
    this.map = map;
    this.database = database;
  }

  /**
   * Takes a status that was true at some time from {@code sentMs} to {@code answeredMs}.
   *
   * @return the state with its times from {@code sentMs}, or null if the lights are not known
   */
  @Nullable SignalState update(
      CabinetStatus status,
      long sentMs,
      long answeredMs,
      SignalState.Control control,
      CabinetCalls calls) {
    time(status, answeredMs);
    last = status;
    polledMs = sentMs;
    Lights lights =
        map.lights(
            signal.heads(),
            status.greens(),
            status.yellows(),
            status.overlapGreens(),
            status.overlapYellows());
    if (lights == null
        || status.flashing()
        || !PhaseMasks.covers(status.greens() | status.yellows() | status.reds(), map.used())) {
      return null;
    }
    Light[] seen = new Light[signal.heads()];
    int[] minMs = new int[seen.length];
    int[] maxMs = new int[seen.length];
    int[] plannedMs = new int[seen.length];
    Arrays.fill(plannedMs, SignalTiming.UNKNOWN);
    for (int head = 0; head < seen.length; head++) {
      boolean crossing = signal.crossing(head);
      seen[head] = crossing ? walk(head, lights.at(head), status) : lights.at(head);
      int promisedMs = crossing ? SignalTiming.UNKNOWN : minEndMs(head, seen[head], status);
      minMs[head] = Math.max(0, promisedMs);
      // Receivers expect a clearance to have one end, so its earliest stands for its latest too.
      maxMs[head] =
          seen[head] == Light.AMBER && timesItsYellow(head, status)
              ? promisedMs
              : SignalTiming.UNKNOWN;
    }
    return new SignalState(
        Lights.of(seen),
        control,
        minMs,
        maxMs,
        plannedMs,
        new CabinetReport(0, lights.letters(), false, new int[0], calls.heads(lights)));
  }

  private void time(CabinetStatus status, long answeredMs) {
    // Nothing is promised for an interval whose start was not seen in normal operation.
    if (last == null || !last.interruptions().isEmpty() || !status.interruptions().isEmpty()) {
      Arrays.fill(minEndMs, NONE);
      Arrays.fill(maxEndMs, NONE);
      return;
    }
    for (int phase : PhaseMasks.in(status.greens() & ~last.greens())) {
      minEndMs[phase] = polledMs + database.minGreenMs(phase);
    }
    for (int phase : PhaseMasks.in(status.yellows() & ~last.yellows())) {
      long yellowMs = database.yellowMs(phase);
      minEndMs[phase] = polledMs + yellowMs;
      maxEndMs[phase] = yellowMs == 0 ? NONE : answeredMs + yellowMs;
    }
  }

  /** A walk is shorter than its phase's green, and comes only when somebody has called it. */
  private Light walk(int head, Light ofPhases, CabinetStatus status) {
    if (ofPhases.green() && map.follows(head, status.walks())) {
      return ofPhases;
    }
    return ofPhases != Light.RED && map.follows(head, status.pedClears()) ? Light.AMBER : Light.RED;
  }

  /**
   * Nothing is promised for a red, for an overlap's light, or where another phase or an overlap
   * could give the head a stronger light.
   */
  private int minEndMs(int head, Light light, CabinetStatus status) {
    boolean amber = light == Light.AMBER;
    int running = amber ? status.greens() | status.yellows() : status.greens();
    // No phase can start while another of its ring is yellow.
    int barred = 0;
    for (int phase : PhaseMasks.in(amber ? status.yellows() : 0)) {
      barred |= map.follows(head, PhaseMasks.of(phase)) ? database.ringOf(phase) & ~running : 0;
    }
    long untilMs = polledMs;
    for (PhaseMap.Drive drive : map.drivesOf(head)) {
      if (drive.byOverlap() || !PhaseMasks.covers(running, drive.phases())) {
        if (drive.light().green()
            && PhaseMap.stronger(drive.light(), light)
            && (drive.byOverlap() || (drive.phases() & barred) == 0)) {
          return SignalTiming.UNKNOWN;
        }
      } else if (amber || drive.light() == light) {
        untilMs =
            Math.max(
                untilMs,
                PhaseMasks.in(drive.phases() & (amber ? status.yellows() : status.greens()))
                    .stream()
                    .mapToLong(phase -> minEndMs[phase])
                    .min()
                    .orElse(polledMs));
      }
    }
    return (int) (untilMs - polledMs);
  }

  /** Whether each phase that keeps the head amber was seen to start its yellow, and is on time. */
  private boolean timesItsYellow(int head, CabinetStatus status) {
    int yellows = 0;
    for (PhaseMap.Drive drive : map.drivesOf(head)) {
      if (drive.byOverlap()) {
        return false;
      }
      yellows |= drive.light().green() ? drive.phases() & status.yellows() : 0;
    }
    return yellows != 0
        && PhaseMasks.in(yellows).stream().allMatch(phase -> maxEndMs[phase] >= polledMs);
  }
}
