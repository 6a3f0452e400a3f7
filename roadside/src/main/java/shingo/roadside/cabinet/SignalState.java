package shingo.roadside.cabinet;

import shingo.proto.CabinetReport;
import shingo.road.signal.Lights;

/**
 * A signal at one beat. Times are from that beat, and by head.
 *
 * @param lights what road users see
 * @param keptMs how long each light is certain to last
 * @param plannedTurnMs when a fixed plan starts or ends the green, or {@link SignalTiming#UNKNOWN}
 * @param report what the agent is told; its time is not set
 */
public record SignalState(
    Lights lights, Control control, int[] keptMs, int[] plannedTurnMs, CabinetReport report) {
  /** Whose plan the lights follow. */
  public enum Control {
    AGENT,
    FIXED_PLAN,
    CABINET
  }
}
