package shingo.roadside.cabinet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.proto.CabinetReport;
import shingo.proto.SignalTiming;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;
import shingo.roadside.ntcip.Asc;
import shingo.roadside.ntcip.AscClient;

/** Follows a cabinet's status from one poll to the next, and makes an {@link SignalState} of it. */
final class PhaseStatusTracker {
  private static final List<Asc> STATUS =
      List.of(Asc.REDS, Asc.YELLOWS, Asc.GREENS, Asc.PED_CLEARS, Asc.WALKS, Asc.PED_CALLS);

  private final Signal signal;
  private final PhaseMap map;
  private final Map<Asc.Cell, Integer> timings;
  private final List<Asc.Cell> polled = new ArrayList<>();

  /** By phase: the earliest time at which its present green or yellow can end. */
  private final long[] lastsUntilMs = new long[PhaseMasks.MAX + 1];

  private int greens = -1;
  private int yellows = -1;
  private long askedMs;

  /** Reads the cabinet's own minimum greens and yellows, from which the promises follow. */
  PhaseStatusTracker(Signal signal, PhaseMap map, AscClient client) throws IOException {
    this.signal = signal;
    this.map = map;
    timings =
        client.get(
            PhaseMasks.in(map.used()).stream()
                .flatMap(
                    phase ->
                        Stream.of(Asc.MINIMUM_GREEN_S.at(phase), Asc.YELLOW_CHANGE_DS.at(phase)))
                .toList());
    for (int row = 1; row <= PhaseMasks.rows(map.used()); row++) {
      for (Asc object : STATUS) {
        polled.add(object.at(row));
      }
    }
    map.detectors().keySet().stream()
        .map(detector -> Asc.DETECTORS_ACTIVE.at((detector - 1) / Asc.GROUP_SIZE + 1))
        .distinct()
        .forEach(polled::add);
    Arrays.fill(lastsUntilMs, Long.MIN_VALUE / 2);
  }

  int greens() {
    return greens;
  }

  /** Asks for the status now. Gives null if it shows no known lights, as in flash or when dark. */
  @Nullable SignalState poll(AscClient client, long nowMs, SignalState.Control control)
      throws IOException {
    Map<Asc.Cell, Integer> status = client.get(polled);
    int nowGreen = (int) PhaseMasks.join(status, Asc.GREENS);
    int nowYellow = (int) PhaseMasks.join(status, Asc.YELLOWS);
    // What is new began after the last poll was sent.
    for (int phase : PhaseMasks.in(nowGreen & ~greens & map.used())) {
      lastsUntilMs[phase] =
          askedMs + 1000L * timings.getOrDefault(Asc.MINIMUM_GREEN_S.at(phase), 0);
    }
    for (int phase : PhaseMasks.in(nowYellow & ~yellows & map.used())) {
      lastsUntilMs[phase] =
          askedMs + 100L * timings.getOrDefault(Asc.YELLOW_CHANGE_DS.at(phase), 0);
    }
    greens = nowGreen;
    yellows = nowYellow;
    askedMs = nowMs;
    Lights lights = map.lights(signal.heads(), greens, yellows);
    if (lights == null
        || !PhaseMasks.covers(
            greens | yellows | (int) PhaseMasks.join(status, Asc.REDS), map.used())) {
      return null;
    }
    Light[] seen = new Light[signal.heads()];
    int[] keptMs = new int[seen.length];
    int[] turnMs = new int[seen.length];
    Arrays.fill(turnMs, SignalTiming.UNKNOWN);
    for (int head = 0; head < seen.length; head++) {
      seen[head] = signal.crossing(head) ? walk(head, lights.at(head), status) : lights.at(head);
      keptMs[head] = signal.crossing(head) ? 0 : keptMs(head, seen[head]);
    }
    return new SignalState(Lights.of(seen), control, keptMs, turnMs, report(lights, status));
  }

  /** A walk is shorter than its phase's green, and comes only when somebody has called it. */
  private Light walk(int head, Light ofPhases, Map<Asc.Cell, Integer> status) {
    if (ofPhases.green() && has(head, status, Asc.WALKS)) {
      return ofPhases;
    }
    return ofPhases != Light.RED && has(head, status, Asc.PED_CLEARS) ? Light.AMBER : Light.RED;
  }

  private boolean has(int head, Map<Asc.Cell, Integer> status, Asc object) {
    long phases = PhaseMasks.join(status, object);
    return map.drivesOf(head).stream().anyMatch(drive -> (drive.phases() & phases) != 0);
  }

  /** No promise is made for a red, or where another phase could give the head a stronger light. */
  private int keptMs(int head, Light light) {
    boolean amber = light == Light.AMBER;
    long untilMs = askedMs;
    for (PhaseMap.Drive drive : map.drivesOf(head)) {
      if (!PhaseMasks.covers(amber ? greens | yellows : greens, drive.phases())) {
        if (PhaseMap.stronger(drive.light(), light)) {
          return 0;
        }
      } else if (amber || drive.light() == light) {
        untilMs =
            Math.max(
                untilMs,
                PhaseMasks.in(drive.phases() & (amber ? yellows : greens)).stream()
                    .mapToLong(phase -> lastsUntilMs[phase])
                    .min()
                    .orElse(askedMs));
      }
    }
    return (int) (untilMs - askedMs);
  }

  private CabinetReport report(Lights lights, Map<Asc.Cell, Integer> status) {
    long active = PhaseMasks.join(status, Asc.DETECTORS_ACTIVE);
    return new CabinetReport(
        0,
        lights.letters(),
        !map.detectors().isEmpty(),
        map.detectors().entrySet().stream()
            .filter(detector -> ((active >> (detector.getKey() - 1)) & 1) == 1)
            .mapToInt(Map.Entry::getValue)
            .distinct()
            .sorted()
            .toArray(),
        IntStream.range(0, signal.heads())
            .filter(head -> signal.crossing(head) && has(head, status, Asc.PED_CALLS))
            .toArray());
  }
}
