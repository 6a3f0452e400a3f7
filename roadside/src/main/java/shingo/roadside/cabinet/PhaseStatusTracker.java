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
      minMs[head] = crossing ? 0 : minEndMs(head, seen[head], status);
      maxMs[head] =
          !crossing && seen[head] == Light.AMBER
              ? amberMaxEndMs(head, status)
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
    long untilMs = polledMs;
    for (PhaseMap.Drive drive : map.drivesOf(head)) {
      if (drive.byOverlap() || !PhaseMasks.covers(running, drive.phases())) {
        if (PhaseMap.stronger(drive.light(), light)) {
          return 0;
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

  /** It is known only if each phase that can keep the head amber is already timing its yellow. */
  private int amberMaxEndMs(int head, CabinetStatus status) {
    long untilMs = NONE;
    for (PhaseMap.Drive drive : map.drivesOf(head)) {
      if (drive.byOverlap()) {
        return SignalTiming.UNKNOWN;
      }
      for (int phase : PhaseMasks.in(drive.phases() & status.yellows())) {
        if (maxEndMs[phase] == NONE) {
          return SignalTiming.UNKNOWN;
        }
        untilMs = Math.max(untilMs, maxEndMs[phase]);
      }
    }
    return untilMs < polledMs ? SignalTiming.UNKNOWN : (int) (untilMs - polledMs);
  }
}
