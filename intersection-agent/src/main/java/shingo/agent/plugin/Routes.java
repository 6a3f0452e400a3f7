package shingo.agent.plugin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.spi.Route;

/** Finds the routes that make two signals neighbours, by Dijkstra's search from each exit road. */
final class Routes {
  private record Found(List<String> roads, double lengthM, double travelSeconds) implements Route {}

  /** The start of a road, and the way to it. */
  private record Visit(int road, Found way) {}

  private Routes() {}

  static List<Route> between(RoadMap map, int fromSignal, int toSignal) {
    return map.ofSignal(fromSignal).stream()
        .map(map::toRoad)
        .distinct()
        .sorted()
        .flatMap(exit -> from(map, exit, toSignal).stream())
        .toList();
  }

  private static List<Route> from(RoadMap map, int exit, int toSignal) {
    List<Route> routes = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    var open = new PriorityQueue<Visit>(Comparator.comparingDouble(one -> one.way().lengthM()));
    open.add(new Visit(exit, new Found(List.of(), 0, 0)));
    for (Visit visit = open.poll(); visit != null; visit = open.poll()) {
      if (!seen.add(visit.road())) {
        continue;
      }
      List<String> roads = new ArrayList<>(visit.way().roads());
      roads.add(map.road(visit.road()).name());
      boolean arrived = false;
      for (Movement movement : map.leavingRoad(visit.road())) {
        Lane lane = map.lane(movement.fromLane());
        double lengthM = visit.way().lengthM() + lane.lengthM();
        double seconds = visit.way().travelSeconds() + lane.lengthM() / lane.speedMps();
        if (lengthM > Neighbourhood.REACH_M || movement.turn() == Turn.BACK) {
          continue;
        }
        if (!movement.signalled()) {
          seconds += movement.lengthM() / movement.speedMps();
          open.add(
              new Visit(
                  map.toRoad(movement), new Found(roads, lengthM + movement.lengthM(), seconds)));
        } else if (movement.signal() == toSignal && !arrived) {
          arrived = true;
          routes.add(new Found(List.copyOf(roads), lengthM, seconds));
        }
      }
    }
    return routes;
  }
}
