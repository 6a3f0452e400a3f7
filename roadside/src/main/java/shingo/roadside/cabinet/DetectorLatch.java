package shingo.roadside.cabinet;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import shingo.proto.CabinetReport;

/**
 * Remembers each detector that any poll found active until the agent's next tick, so that a pulse
 * between two ticks is not lost. The cabinet's thread writes, and the tick's thread takes.
 */
final class DetectorLatch {
  private final Map<Integer, Integer> lanes;
  private final Consumer<String> log;
  private long latched;
  private long alarms;

  /** Takes the lane of each detector, by its number. */
  DetectorLatch(Map<Integer, Integer> lanes, Consumer<String> log) {
    this.lanes = lanes;
    this.log = log;
  }

  synchronized void update(CabinetStatus status) {
    latched |= status.detectorsActive();
    List<Integer> before = in(alarms);
    alarms = status.detectorAlarms();
    if (!in(alarms).equals(before)) {
      log.accept(
          in(alarms).isEmpty()
              ? "has no detector in alarm any more."
              : "has the detectors "
                  + in(alarms)
                  + " in alarm. The agent does without "
                  + (coversEveryLane()
                      ? "them."
                      : "any detector, since a lane is left with none."));
    }
  }

  /** The report with the lanes that were occupied at any time since the last call. */
  synchronized CabinetReport addTo(CabinetReport report) {
    boolean usable = !lanes.isEmpty() && coversEveryLane();
    int[] occupied = usable ? lanesOf(latched & ~alarms) : new int[0];
    latched = 0;
    return new CabinetReport(
        report.timeMs(), report.lights(), usable, occupied, report.calledHeads());
  }

  /** The agent would take a lane with no working detector to be empty. */
  private boolean coversEveryLane() {
    return lanesOf(~alarms).length == lanesOf(-1L).length;
  }

  private int[] lanesOf(long detectors) {
    return in(detectors).stream()
        .mapToInt(detector -> requireNonNull(lanes.get(detector)))
        .distinct()
        .sorted()
        .toArray();
  }

  private List<Integer> in(long detectors) {
    return lanes.keySet().stream()
        .filter(detector -> ((detectors >> (detector - 1)) & 1) == 1)
        .sorted()
        .toList();
  }
}
