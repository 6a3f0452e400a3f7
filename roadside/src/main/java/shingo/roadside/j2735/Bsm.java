package shingo.roadside.j2735;

import java.util.List;
import shingo.proto.Beacon;

/**
 * A Basic Safety Message. The methods in SI units give NaN for what is "unavailable".
 *
 * @param secMark milliseconds into the minute, in UTC
 * @param latE7 of the vehicle's centre, in ten-millionths of a degree
 * @param speed in steps of 0.02 m/s
 * @param heading clockwise from north, in steps of 0.0125 degrees
 * @param lengthCm 0 if it is not known
 */
public record Bsm(
    int msgCount,
    int id,
    int secMark,
    int latE7,
    int lonE7,
    int speed,
    int heading,
    int widthCm,
    int lengthCm,
    Details details,
    List<Part> partTwo)
    implements MessageFrame {
  public static final int NO_SEC_MARK = 65_535;
  public static final int NO_SPEED = 8191;
  public static final int NO_HEADING = 28_800;
  static final int MAX_LENGTH_CM = 4095;

  private static final int SPEED_STEPS = 50;
  private static final int HEADING_STEPS = 80;
  private static final int REVERSE_GEARS = 3;

  /** A minute with a leap second ends here. Higher marks are reserved, or "unavailable". */
  static final int LONGEST_MINUTE_MS = 61_000;

  /**
   * The core data that no agent uses, as the standard numbers it.
   *
   * @param brakes the 15 bits of BrakeSystemStatus
   */
  public record Details(
      int elevationDm,
      int semiMajor,
      int semiMinor,
      int orientation,
      int transmission,
      int steeringAngle,
      int accelLong,
      int accelLat,
      int accelVert,
      int yawRate,
      int brakes) {
    public static final Details UNAVAILABLE =
        new Details(-4096, 255, 255, 65_535, 7, 127, 2001, 2001, -127, 0, 1 << 14);
  }

  /** One container of part II, still packed. {@link VehiclePath} unpacks the usual one. */
  public record Part(int id, byte[] value) {}

  /** What a vehicle's radio would send in place of this beacon. */
  public static Bsm of(Beacon beacon, int msgCount) {
    LocalTangentPlane.Place centre =
        new LocalTangentPlane(beacon.latDeg(), beacon.lonDeg())
            .towards(beacon.headingDeg(), -beacon.lengthM() / 2);
    return new Bsm(
        Math.floorMod(msgCount, 128),
        beacon.vehicle(),
        Math.floorMod(beacon.timeMs(), J2735Time.MINUTE_MS),
        (int) Math.round(centre.latDeg() * 1e7),
        (int) Math.round(centre.lonDeg() * 1e7),
        (int) Math.min(NO_SPEED - 1, Math.round(beacon.speedMps() * SPEED_STEPS)),
        Math.floorMod(Math.round(beacon.headingDeg() * HEADING_STEPS), NO_HEADING),
        0,
        (int) Math.min(MAX_LENGTH_CM, Math.round(beacon.lengthM() * 100)),
        Details.UNAVAILABLE,
        List.of());
  }

  /** The time nearest to now that has this mark. With no mark, it is now. */
  public long timeMs(long nowMs) {
    return timed() ? J2735Time.nearest(Math.min(secMark, J2735Time.MINUTE_MS - 1), nowMs) : nowMs;
  }

  public boolean timed() {
    return secMark < LONGEST_MINUTE_MS;
  }

  public double latDeg() {
    return latE7 == Dialect.NO_LATITUDE ? Double.NaN : latE7 / 1e7;
  }

  public double lonDeg() {
    return lonE7 == Dialect.NO_LONGITUDE ? Double.NaN : lonE7 / 1e7;
  }

  public double speedMps() {
    return speed == NO_SPEED ? Double.NaN : speed / (double) SPEED_STEPS;
  }

  public double headingDeg() {
    return heading == NO_HEADING ? Double.NaN : heading / (double) HEADING_STEPS;
  }

  public double lengthM() {
    return lengthCm == 0 ? Double.NaN : lengthCm / 100.0;
  }

  public boolean reversing() {
    return details.transmission() == REVERSE_GEARS;
  }
}
