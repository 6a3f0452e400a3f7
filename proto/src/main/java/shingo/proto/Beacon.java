package shingo.proto;

import org.jspecify.annotations.Nullable;

/**
 * What a vehicle says of itself.
 *
 * @param nextRoads null if it does not announce its turns
 */
public record Beacon(
    int vehicle,
    long timeMs,
    VehicleKind kind,
    double lengthM,
    double speedMps,
    double latDeg,
    double lonDeg,
    double headingDeg,
    int @Nullable [] nextRoads,
    boolean followsAdvice) {
  /** Of one that takes no advice. */
  public Beacon(
      int vehicle,
      long timeMs,
      VehicleKind kind,
      double lengthM,
      double speedMps,
      double latDeg,
      double lonDeg,
      double headingDeg,
      int @Nullable [] nextRoads) {
    this(vehicle, timeMs, kind, lengthM, speedMps, latDeg, lonDeg, headingDeg, nextRoads, false);
  }
}
