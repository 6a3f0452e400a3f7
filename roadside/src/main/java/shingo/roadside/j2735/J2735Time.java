package shingo.roadside.j2735;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** Between Unix time and the standard's times, which wrap each minute, hour or year. */
public final class J2735Time {
  static final int MINUTE_MS = 60_000;
  static final int NO_MINUTE = 527_040;

  private J2735Time() {}

  public static int msOfMinute(long timeMs) {
    return Math.floorMod(timeMs, MINUTE_MS);
  }

  /** The time nearest to now that is this far into its minute. */
  public static long nearest(int msOfMinute, long nowMs) {
    return nowMs + Math.floorMod(msOfMinute - nowMs + MINUTE_MS / 2, MINUTE_MS) - MINUTE_MS / 2;
  }

  public static int minuteOfYear(long timeMs) {
    OffsetDateTime time = Instant.ofEpochMilli(timeMs).atOffset(ZoneOffset.UTC);
    return ((time.getDayOfYear() - 1) * 24 + time.getHour()) * 60 + time.getMinute();
  }

  /** A TimeMark: tenths of a second into the hour, rounded down so that a promise still holds. */
  public static int mark(long timeMs) {
    return Math.floorMod(timeMs, 60 * MINUTE_MS) / 100;
  }
}
