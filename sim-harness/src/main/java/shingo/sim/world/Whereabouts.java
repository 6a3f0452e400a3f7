package shingo.sim.world;

import org.jspecify.annotations.Nullable;
import shingo.road.MapMatcher;
import shingo.vehicle.Reading;

/** Where a vehicle truly is, for the street side's own use. It works alike in both worlds. */
public final class Whereabouts {
  private Whereabouts() {}

  public static MapMatcher.@Nullable Match of(MapMatcher matcher, Reading vehicle) {
    int next = vehicle.routeIndex() + 1;
    return matcher.match(
        vehicle.x(),
        vehicle.y(),
        vehicle.headingDeg(),
        next < vehicle.route().length ? vehicle.route()[next] : MapMatcher.NO_ROAD,
        null);
  }
}
