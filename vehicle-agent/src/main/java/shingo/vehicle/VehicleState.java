package shingo.vehicle;

import org.jspecify.annotations.Nullable;
import shingo.road.MapMatcher;
import shingo.road.Segment;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Point;

/**
 * What a vehicle's own sensors and navigation tell it at one moment.
 *
 * @param vehicle its number in the run, which never goes on the air
 * @param x the middle of its front bumper, on the map
 * @param route its roads from start to end; never changed
 * @param routeIndex the road that it is on, or has just left
 * @param passengers the people on board, or 0 if that is not known
 * @param atStop whether it stands at a scheduled stop
 */
public record VehicleState(
    int vehicle,
    VehicleClass vehicleClass,
    double lengthM,
    double x,
    double y,
    double headingDeg,
    double speedMps,
    int[] route,
    int routeIndex,
    int passengers,
    boolean atStop) {
  /** Of a vehicle that knows no load and makes no scheduled stops. */
  public VehicleState(
      int vehicle,
      VehicleClass vehicleClass,
      double lengthM,
      double x,
      double y,
      double headingDeg,
      double speedMps,
      int[] route,
      int routeIndex) {
    this(vehicle, vehicleClass, lengthM, x, y, headingDeg, speedMps, route, routeIndex, 0, false);
  }

  /** Where it truly is. Only the street side may ask; a vehicle has its own fix. */
  public MapMatcher.@Nullable Match match(MapMatcher matcher) {
    return matchFrom(matcher, null);
  }

  /** The same, found sooner if it is still on the segment that it was last seen on. */
  public MapMatcher.@Nullable Match matchFrom(MapMatcher matcher, @Nullable Segment last) {
    return match(matcher, new Point(x, y), last);
  }

  MapMatcher.@Nullable Match match(MapMatcher matcher, Point fix, @Nullable Segment guess) {
    int next = routeIndex + 1;
    return matcher.match(
        fix.x(),
        fix.y(),
        headingDeg,
        vehicleClass,
        next < route.length ? route[next] : MapMatcher.NO_ROAD,
        null,
        guess);
  }
}
