package shingo.roadside.cabinet;

import shingo.proto.CabinetReport;
import shingo.road.signal.Lights;

/**
 * A signal at one moment. Times are from that moment, and by head.
 *
 * @param lights what road users see
 * @param minEndMs how long each light is certain to last
 * @param maxEndMs how long it can last at most, or {@link SignalTiming#UNKNOWN}
 * @param plannedChangeMs when a fixed plan starts or ends the green, or {@link
 *     SignalTiming#UNKNOWN}
 * @param report what the agent is told; its time is not set
 */
public record SignalState(
    Lights lights,
    Control control,
    int[] minEndMs,
    int[] maxEndMs,
    int[] plannedChangeMs,
    CabinetReport report) {
  /** Whose plan the lights follow. */
  public enum Control {
    AGENT,
    FIXED_PLAN,
    CABINET
  }
}
