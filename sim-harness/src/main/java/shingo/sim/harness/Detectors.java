package shingo.sim.harness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.vehicle.VehicleState;

/** Presence detectors on the last metres before each stop line. They see every vehicle. */
final class Detectors {
  private static final double LENGTH_M = 8;

  private Detectors() {}

  /** By signal: the lanes that have a vehicle over their detector. */
  static Map<Integer, Set<Integer>> occupied(
      RoadMap map, MapMatcher matcher, List<VehicleState> vehicles) {
    Map<Integer, Set<Integer>> occupied = new HashMap<>();
    for (VehicleState vehicle : vehicles) {
      MapMatcher.Match match = vehicle.match(matcher);
      if (match == null) {
        continue;
      }
      Movement line = null;
      if (match.segment() instanceof Movement movement) {
        line = match.alongM() < vehicle.lengthM() ? movement : null;
      } else if (match.segment() instanceof Lane lane
          && lane.lengthM() - match.alongM() < LENGTH_M
          && !map.leavingLane(lane.id()).isEmpty()) {
        line = map.leavingLane(lane.id()).get(0);
      }
      if (line != null && line.signalled()) {
        occupied.computeIfAbsent(line.signal(), unused -> new TreeSet<>()).add(line.fromLane());
      }
    }
    return occupied;
  }
}
