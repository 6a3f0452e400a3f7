package shingo.roadside.j2735;

/**
 * A Cooperative Awareness Message (ETSI EN 302 637-2). The methods in SI units give NaN for what is
 * "unavailable", and for what a roadside station leaves out.
 *
 * @param generationDeltaTime milliseconds since the start of 2004, modulo 65,536
 * @param latE7 of the middle of the vehicle's front, in ten-millionths of a degree
 */
public record Cam(
    int stationId,
    int generationDeltaTime,
    int stationType,
    int latE7,
    int lonE7,
    int altitudeCm,
    Motion motion)
    implements MessageFrame {
  public static final int PEDESTRIAN = 1;
  public static final int CYCLIST = 2;
  public static final int BUS = 6;

  public static final int HEAVY_TRUCK = 8;
  public static final int TRAM = 11;
  public static final int ROADSIDE_UNIT = 15;

  static final int NO_ALTITUDE = 800_001;
  static final int NO_HEADING = 3601;
  static final int NO_SPEED = 16_383;
  static final int NO_LENGTH = 1023;
  static final int NO_WIDTH = 62;
  static final int NO_ACCELERATION = 161;

  /** The leap seconds since 2004, which the standard's clock counts and Unix time does not. */
  public static final long LEAP_MS = 5000;

  private static final long START_OF_2004_MS = 1_072_915_200_000L;
  private static final int WRAP_MS = 65_536;

  /**
   * What is used of the high-frequency container, as the standard numbers it.
   *
   * @param heading clockwise from north, in tenths of a degree
   * @param acceleration in tenths of a metre a second squared
   */
  public record Motion(
      int heading, int speedCmps, boolean reversing, int lengthDm, int widthDm, int acceleration) {
    static final Motion UNAVAILABLE =
        new Motion(NO_HEADING, NO_SPEED, false, NO_LENGTH, NO_WIDTH, NO_ACCELERATION);
  }

  /** The Unix time nearest to now that has this message's time stamp. */
  public long timeMs(long nowMs) {
    long stamp = nowMs - START_OF_2004_MS + LEAP_MS;
    return nowMs + Math.floorMod(generationDeltaTime - stamp + WRAP_MS / 2, WRAP_MS) - WRAP_MS / 2;
  }

  public double latDeg() {
    return scaled(latE7, Dialect.NO_LATITUDE, 1e7);
  }

  public double lonDeg() {
    return scaled(lonE7, Dialect.NO_LONGITUDE, 1e7);
  }

  public double elevationM() {
    return scaled(altitudeCm, NO_ALTITUDE, 100);
  }

  public double headingDeg() {
    return scaled(motion.heading(), NO_HEADING, 10);
  }

  public double speedMps() {
    return scaled(motion.speedCmps(), NO_SPEED, 100);
  }

  public double accelerationMps2() {
    return scaled(motion.acceleration(), NO_ACCELERATION, 10);
  }

  /** The value below "unavailable" says "out of range", which is no length either. */
  public double lengthM() {
    return motion.lengthDm() >= NO_LENGTH - 1 ? Double.NaN : motion.lengthDm() / 10.0;
  }

  public double widthM() {
    return motion.widthDm() >= NO_WIDTH - 1 ? Double.NaN : motion.widthDm() / 10.0;
  }

  private static double scaled(int value, int unavailable, double steps) {
    return value == unavailable ? Double.NaN : value / steps;
  }
}
