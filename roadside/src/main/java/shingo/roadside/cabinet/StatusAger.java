package shingo.roadside.cabinet;

import java.util.Arrays;
import shingo.proto.SignalTiming;

/**
 * Brings the times of a polled state forward to the SPaT that is being made. A SPaT is made a
 * little after the time that it carries, by a delay that varies. That must not move a minimum end
 * time back, so the best one that has been announced for the same interval is kept.
 */
final class StatusAger {
  /** The longest that a SPaT is taken to be made after the time that it carries. */
  private static final int SPAT_DELAY_MS = 100;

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
    for (int head = 0; head < minEndMs.length; head++) {
      long endMs = polledMs + state.minEndMs()[head];
      long announcedMs = spatMs + endMs - nowMs;
      announcedEndMs[head] =
          endMs == polledEndMs[head] ? Math.max(announcedEndMs[head], announcedMs) : announcedMs;
      polledEndMs[head] = endMs;
      minEndMs[head] = (int) Math.max(0, announcedEndMs[head] - spatMs);
      int maxMs = state.maxEndMs()[head];
      maxEndMs[head] =
          maxMs == SignalTiming.UNKNOWN
              ? maxMs
              : (int) Math.max(minEndMs[head], polledMs + maxMs - nowMs + SPAT_DELAY_MS);
    }
    return new SignalState(
        state.lights(),
        state.control(),
        minEndMs,
        maxEndMs,
        state.plannedChangeMs(),
        state.report());
  }
}
