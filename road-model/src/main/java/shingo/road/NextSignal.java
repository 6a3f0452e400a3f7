package shingo.road;

import org.jspecify.annotations.Nullable;
import shingo.road.emission.VehicleClass;

/**
 * The first signalled movement on a vehicle's route, and the distance to its stop line.
 *
 * @param inLane whether the vehicle is on the lane that the line is on, or is driving onto it
 */
public record NextSignal(Movement movement, double distanceM, boolean inLane) {
  /**
   * Null if none is within reach. A movement that the vehicle is on already does not count.
   *
   * @param routeIndex the road that it is on, or has just left
   */
  public static @Nullable NextSignal from(
      RoadMap map,
      MapMatcher.Match match,
      int[] route,
      int routeIndex,
      VehicleClass vehicleClass,
      double reachM) {
    double distanceM = match.segment().lengthM() - match.alongM();
    int next = routeIndex + 1;
    int lane;
    if (match.segment() instanceof Movement movement) {
      lane = movement.toLane();
      distanceM += map.lane(lane).lengthM();
      next++;
    } else {
      lane = ((Lane) match.segment()).id();
    }
    int first = lane;
    for (; next < route.length && distanceM < reachM; next++) {
      Movement movement = map.between(lane, route[next], vehicleClass);
      if (movement == null) {
        return null;
      }
      if (movement.signalled()) {
        return new NextSignal(movement, distanceM, first == movement.fromLane());
      }
      lane = movement.toLane();
      distanceM += movement.lengthM() + map.lane(lane).lengthM();
    }
    return null;
  }
}
