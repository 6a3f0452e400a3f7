package shingo.road.geometry;

/** A place on the map, in metres east and north. */
public record Point(double x, double y) {
  public double distanceM(double otherX, double otherY) {
    return Math.sqrt((x - otherX) * (x - otherX) + (y - otherY) * (y - otherY));
  }
}
