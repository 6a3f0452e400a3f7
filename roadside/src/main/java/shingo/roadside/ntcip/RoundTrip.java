package shingo.roadside.ntcip;

/**
 * How long a device takes to answer, and so how long to wait for it. It is the retransmission timer
 * of Paxson, Allman, Chu and Sargent, "Computing TCP's Retransmission Timer", RFC 6298 (2011). A
 * sample counts from a request's first try, so a lost datagram can only make it more patient.
 */
final class RoundTrip {
  static final int TRIES = 3;

  /** A device that is usually quick can still be held up by its own work. */
  private static final long LEAST_TRY_MS = 170;

  private final long longestTryMs;
  private double meanMs = Double.NaN;
  private double deviationMs;
  private long tryMs;

  /** All the tries of one request take {@code patienceMs} at most. */
  RoundTrip(long patienceMs) {
    longestTryMs = Math.max(1, patienceMs / TRIES);
    tryMs = longestTryMs;
  }

  synchronized void answered(double ms) {
    boolean first = Double.isNaN(meanMs);
    deviationMs = first ? ms / 2 : deviationMs + (Math.abs(meanMs - ms) - deviationMs) / 4;
    meanMs = first ? ms : meanMs + (ms - meanMs) / 8;
    tryMs =
        Math.min(
            longestTryMs,
            Math.max(LEAST_TRY_MS, Math.round(meanMs + Math.max(meanMs / 2, 4 * deviationMs))));
  }

  synchronized void unanswered() {
    tryMs = Math.min(longestTryMs, 2 * tryMs);
  }

  /** How long to wait before a request is sent again. */
  synchronized long tryMs() {
    return tryMs;
  }

  /** It is 0 before the first answer. */
  synchronized long meanMs() {
    return Double.isNaN(meanMs) ? 0 : Math.round(meanMs);
  }
}
