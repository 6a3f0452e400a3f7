package shingo.sim.harness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import shingo.agent.site.DetectorZone;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Segment;
import shingo.vehicle.VehicleState;

/**
 * Presence detectors on the last metres before each stop line. They see every vehicle.
 *
 * <p>Where a lane is shorter than its detector, that reaches onto the lanes that lead to it.
 */
final class Detectors {
  private record Cover(int signal, int lane, double fromM) {}

  private final MapMatcher matcher;
  private final IdentityHashMap<Segment, List<Cover>> covers = new IdentityHashMap<>();

  Detectors(RoadMap map, MapMatcher matcher) {
    this.matcher = matcher;
    for (Movement movement : map.movements()) {
      if (movement.signalled()) {
        for (DetectorZone.Part part : DetectorZone.of(map, map.lane(movement.fromLane())).parts()) {
          covers
              .computeIfAbsent(part.segment(), unused -> new ArrayList<>())
              .add(new Cover(movement.signal(), movement.fromLane(), part.fromM()));
        }
      }
    }
  }

  /** By signal: the lanes that have a vehicle over their detector. */
  Map<Integer, Set<Integer>> occupied(List<VehicleState> vehicles) {
    Map<Integer, Set<Integer>> occupied = new HashMap<>();
    for (VehicleState vehicle : vehicles) {
      MapMatcher.Match match = vehicle.match(matcher);
      if (match == null) {
        continue;
      }
      if (match.segment() instanceof Movement movement
          && movement.signalled()
          && match.alongM() < vehicle.lengthM()) {
        occupied
            .computeIfAbsent(movement.signal(), unused -> new TreeSet<>())
            .add(movement.fromLane());
      }
      for (Cover cover : covers.getOrDefault(match.segment(), List.of())) {
        if (match.alongM() > cover.fromM()) {
          occupied.computeIfAbsent(cover.signal(), unused -> new TreeSet<>()).add(cover.lane());
        }
      }
    }
    return occupied;
  }
}
