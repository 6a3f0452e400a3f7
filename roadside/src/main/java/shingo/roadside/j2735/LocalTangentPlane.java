package shingo.roadside.j2735;

/** Metres east and north of a place on WGS-84. Within 500 m it is good to a few centimetres. */
public final class LocalTangentPlane {
  private static final double RADIUS_M = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 0.006_694_379_990_14;

  /** A place on the earth. */
  public record Place(double latDeg, double lonDeg) {}

  /** A place on the plane. */
  public record Offset(double eastM, double northM) {}

  private final double latDeg;
  private final double lonDeg;
  private final double northMPerDeg;
  private final double eastMPerDeg;

  public LocalTangentPlane(double latDeg, double lonDeg) {
    this.latDeg = latDeg;
    this.lonDeg = lonDeg;
    double sine = StrictMath.sin(Math.toRadians(latDeg));
    double flattened = 1 - ECCENTRICITY_SQUARED * sine * sine;
    double acrossM = Math.toRadians(RADIUS_M / Math.sqrt(flattened));
    northMPerDeg = acrossM * (1 - ECCENTRICITY_SQUARED) / flattened;
    eastMPerDeg = acrossM * StrictMath.cos(Math.toRadians(latDeg));
  }

  public Place place(double eastM, double northM) {
    return new Place(latDeg + northM / northMPerDeg, wrapped(lonDeg + eastM / eastMPerDeg));
  }

  public Place towards(double headingDeg, double distanceM) {
    double heading = Math.toRadians(headingDeg);
    return place(distanceM * StrictMath.sin(heading), distanceM * StrictMath.cos(heading));
  }

  public Offset offset(double otherLatDeg, double otherLonDeg) {
    return new Offset(
        wrapped(otherLonDeg - lonDeg) * eastMPerDeg, (otherLatDeg - latDeg) * northMPerDeg);
  }

  private static double wrapped(double degrees) {
    return degrees > 180 ? degrees - 360 : degrees <= -180 ? degrees + 360 : degrees;
  }
}
