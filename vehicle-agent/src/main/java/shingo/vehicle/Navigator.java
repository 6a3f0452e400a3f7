package shingo.vehicle;

import org.jspecify.annotations.Nullable;
import shingo.road.MapMatcher;
import shingo.road.NextSignal;
import shingo.road.RoadMap;

/** Finds the next signal on a vehicle's route. One instance serves many vehicles. */
public final class Navigator {
  private static final double REACH_M = 500;

  final RoadMap map;
  private final MapMatcher matcher;

  public Navigator(RoadMap map) {
    this.map = map;
    matcher = new MapMatcher(map);
  }

  /** As seen from where the vehicle takes itself to be. Null if none is near. */
  @Nullable NextSignal next(VehicleAgent vehicle, VehicleState reading) {
    MapMatcher.Match match = reading.match(matcher, vehicle.fix(reading), null);
    return match == null
        ? null
        : NextSignal.from(
            map, match, reading.route(), reading.routeIndex(), reading.vehicleClass(), REACH_M);
  }

  double limitMps(NextSignal next) {
    return map.lane(next.movement().fromLane()).speedMps();
  }
}
