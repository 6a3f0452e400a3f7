package shingo.agent.tracking;

import org.jspecify.annotations.Nullable;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.Segment;
import shingo.road.Turn;
import shingo.road.emission.VehicleClass;

/**
 * Follows a vehicle's announced turns to the next stop line, or guesses them from learned shares.
 */
final class ApproachPathFinder {
  private static final int MAX_ROADS = 32;

  /** Within this distance of a junction, a vehicle's lane tells where it can go. */
  private static final double IN_LANE_M = 60;

  private final RoadMap map;
  private final TurnShares shares;

  ApproachPathFinder(RoadMap map, TurnShares shares) {
    this.map = map;
    this.shares = shares;
  }

  /**
   * The way on, or null if the vehicle meets no signal soon.
   *
   * @param draw picks among turns that are not announced; the same draw gives the same turns
   * @param into what is filled in and returned
   */
  @Nullable ApproachPath find(
      Segment segment,
      double alongM,
      int @Nullable [] nextRoads,
      VehicleClass vehicleClass,
      int draw,
      ApproachPath into) {
    double distanceM = segment.lengthM() - alongM;
    double limitM = Math.max(distanceM, 1);
    double seconds = limitM / segment.speedMps();
    boolean merges = false;
    int next = 0;
    Lane lane;
    if (segment instanceof Movement movement) {
      if (nextRoads != null
          && (nextRoads.length == 0 || nextRoads[next++] != map.toRoad(movement))) {
        return null;
      }
      lane = map.lane(movement.toLane());
      distanceM += lane.lengthM();
      limitM += lane.lengthM();
      seconds += lane.lengthM() / lane.speedMps();
    } else {
      lane = (Lane) segment;
    }
    for (int roads = 0; roads < MAX_ROADS && distanceM <= Neighbourhood.REACH_M; roads++) {
      int road;
      if (nextRoads == null) {
        road =
            shares.pick(
                lane,
                roads == 0 && segment instanceof Lane && distanceM < IN_LANE_M,
                vehicleClass,
                draw);
      } else {
        road = next < nextRoads.length ? nextRoads[next++] : MapMatcher.NO_ROAD;
      }
      Movement movement = map.between(lane.id(), road, vehicleClass);
      if (movement == null) {
        return null;
      }
      if (movement.signalled()) {
        return into.set(movement, distanceM, limitM / seconds, merges, nextRoads, next);
      }
      merges |= movement.yieldsTo().length > 0 && movement.turn() != Turn.STRAIGHT;
      lane = map.lane(movement.toLane());
      distanceM += movement.lengthM() + lane.lengthM();
      limitM += movement.lengthM() + lane.lengthM();
      seconds += movement.lengthM() / movement.speedMps() + lane.lengthM() / lane.speedMps();
    }
    return null;
  }
}
