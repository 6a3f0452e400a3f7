package shingo.roadside.cabinet;

import java.util.Arrays;
import shingo.proto.SignalTiming;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;

/**
 * Brings the times of a polled state forward to the SPaT that is being made. A SPaT is made a
 * little after the time that it carries, by a delay that varies. That must not move a minimum end
 * time back, so the best one that has been announced for the same interval is kept.
 *
 * <p>An amber keeps the one end that was first announced for it. That is the earliest at which it
 * can end, so from then on it is given as red, even before a poll has shown that.
 */
final class StatusAger {

  /** By head: the minimum end on the cabinet's clock, and as announced on the SPaTs' clock. */
  private final long[] polledEndMs;

  private final long[] announcedEndMs;

  StatusAger(int heads) {
    polledEndMs = new long[heads];
    announcedEndMs = new long[heads];
    Arrays.fill(polledEndMs, Long.MIN_VALUE);
  }

  /**
   * {@code polledMs} and {@code nowMs} are on the cabinet's clock, and {@code spatMs} on the
   * SPaTs'.
   */
  SignalState aged(SignalState state, long polledMs, long nowMs, long spatMs) {
    int[] minEndMs = new int[polledEndMs.length];
    int[] maxEndMs = new int[polledEndMs.length];
    Light[] lights = new Light[polledEndMs.length];
    for (int head = 0; head < minEndMs.length; head++) {
      long endMs = polledMs + state.minEndMs()[head];
      long announcedMs = spatMs + endMs - nowMs;
      boolean ends = state.maxEndMs()[head] != SignalTiming.UNKNOWN;
      if (endMs != polledEndMs[head] || (!ends && announcedMs > announcedEndMs[head])) {
        announcedEndMs[head] = announcedMs;
      }
      polledEndMs[head] = endMs;
      minEndMs[head] = (int) Math.max(0, announcedEndMs[head] - spatMs);
      boolean over = ends && minEndMs[head] == 0;
      lights[head] = over ? Light.RED : state.lights().at(head);
      maxEndMs[head] = ends && !over ? minEndMs[head] : SignalTiming.UNKNOWN;
    }
    return new SignalState(
        Lights.of(lights),
        state.control(),
        minEndMs,
        maxEndMs,
        state.plannedChangeMs(),
        state.report());
  }
}
