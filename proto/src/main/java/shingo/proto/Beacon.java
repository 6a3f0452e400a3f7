package shingo.proto;

import org.jspecify.annotations.Nullable;

/**
 * The message in which a vehicle gives its class, position and speed, once a second.
 *
 * @param nextRoads null if it does not announce its turns
 * @param priority what it asks of the signals ahead
 * @param passengers the people on board, or 0 if that is not known
 * @param atStop whether it stands at a scheduled stop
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
    boolean followsAdvice,
    Priority priority,
    int passengers,
    boolean atStop) {
  /** Rounds as the wire does. */
  public Beacon(
      int vehicle,
      long timeMs,
      VehicleKind kind,
      double lengthM,
      double speedMps,
      double latDeg,
      double lonDeg,
      double headingDeg,
      int @Nullable [] nextRoads,
      boolean followsAdvice,
      Priority priority,
      int passengers,
      boolean atStop) {
    // A compact constructor would lose the annotation of the array.
    this.vehicle = vehicle;
    this.timeMs = timeMs;
    this.kind = kind;
    this.lengthM = Fields.rounded(lengthM, 100);
    this.speedMps = Fields.rounded(speedMps, 100);
    this.latDeg = Fields.rounded(latDeg, 1e7);
    this.lonDeg = Fields.rounded(lonDeg, 1e7);
    this.headingDeg =
        Double.isNaN(headingDeg)
            ? headingDeg
            : Math.floorMod(Fields.scaled(headingDeg, 100), 36_000) / 100.0;
    this.nextRoads = nextRoads;
    this.followsAdvice = followsAdvice;
    this.priority = priority;
    this.passengers = Math.max(0, passengers);
    this.atStop = atStop;
  }

  /** What a vehicle may ask for. The order is that of the numbers on the wire. */
  public enum Priority {
    NONE,
    TRANSIT,
    EMERGENCY
  }

  /** Of one that asks for no priority, and tells nothing of its load. */
  public Beacon(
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
    this(
        vehicle,
        timeMs,
        kind,
        lengthM,
        speedMps,
        latDeg,
        lonDeg,
        headingDeg,
        nextRoads,
        followsAdvice,
        Priority.NONE,
        0,
        false);
  }

  /** Of one that takes no advice either. */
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
