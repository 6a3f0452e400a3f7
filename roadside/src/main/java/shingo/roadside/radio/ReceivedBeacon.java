package shingo.roadside.radio;

import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.roadside.j2735.LocalTangentPlane;

/**
 * A beacon as it was heard. Its speed and its heading are NaN where they were unavailable.
 *
 * @param centred whether its position is the vehicle's centre, as in a BSM, and not its front
 */
record ReceivedBeacon(Beacon beacon, boolean centred, double laneHeadingDeg) {
  /** An agent forgets a vehicle whose newest beacon is older than a tick. */
  private static final long OLDEST_MS = 1000;

  /** A shorter way between two fixes tells more of their errors than of the heading. */
  private static final double LEAST_MOVE_M = 2;

  /**
   * The beacon as an agent takes it: whole, of the front bumper, and of the second before the tick.
   * With no speed, and no earlier fix to work one out from, there is none.
   */
  @Nullable Beacon completed(@Nullable ReceivedBeacon earlier, long tickMs) {
    double speedMps = beacon.speedMps();
    double headingDeg = Double.isNaN(beacon.headingDeg()) ? laneHeadingDeg : beacon.headingDeg();
    var here = new LocalTangentPlane(beacon.latDeg(), beacon.lonDeg());
    if (earlier != null) {
      LocalTangentPlane.Offset back = here.offset(earlier.beacon.latDeg(), earlier.beacon.lonDeg());
      double movedM = Math.hypot(back.eastM(), back.northM());
      if (Double.isNaN(speedMps) && beacon.timeMs() > earlier.beacon.timeMs()) {
        speedMps = movedM * 1000 / (beacon.timeMs() - earlier.beacon.timeMs());
      }
      if (Double.isNaN(beacon.headingDeg()) && movedM >= LEAST_MOVE_M) {
        headingDeg = Math.toDegrees(Math.atan2(-back.eastM(), -back.northM()));
      }
    }
    if (Double.isNaN(speedMps)) {
      return null;
    }
    long timeMs = Math.max(tickMs - OLDEST_MS, Math.min(tickMs, beacon.timeMs()));
    double aheadM =
        (centred ? beacon.lengthM() / 2 : 0) + speedMps * (timeMs - beacon.timeMs()) / 1000;
    LocalTangentPlane.Place front = here.towards(headingDeg, aheadM);
    return new Beacon(
        beacon.vehicle(),
        timeMs,
        beacon.kind(),
        beacon.lengthM(),
        speedMps,
        front.latDeg(),
        front.lonDeg(),
        headingDeg,
        beacon.nextRoads(),
        false,
        beacon.priority(),
        beacon.passengers(),
        beacon.atStop());
  }
}
