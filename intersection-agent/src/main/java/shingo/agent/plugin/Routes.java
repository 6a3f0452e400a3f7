package shingo.agent.plugin;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import shingo.agent.site.Site;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.spi.Route;

/** The routes that make two signals neighbours: the shortest from each exit to each approach. */
final class Routes {
  private record Found(List<String> roads, double lengthM, double travelSeconds) implements Route {}

  private Routes() {}

  static List<Route> between(Site site, int fromSignal, int toSignal) {
    RoadMap map = site.map();
    List<Route> routes = new ArrayList<>();
    for (int exit :
        map.ofSignal(fromSignal).stream().mapToInt(map::toRoad).distinct().sorted().toArray()) {
      Set<Integer> approaches = new HashSet<>();
      for (List<Movement> way : site.reach().from(exit)) {
        Movement last = way.get(way.size() - 1);
        if (last.signal() == toSignal && approaches.add(map.fromRoad(last))) {
          routes.add(route(map, way));
        }
      }
    }
    return List.copyOf(routes);
  }

  /** It ends at the stop line. */
  private static Route route(RoadMap map, List<Movement> way) {
    double lengthM = 0;
    double seconds = 0;
    for (Movement movement : way) {
      Lane lane = map.lane(movement.fromLane());
      lengthM += lane.lengthM();
      seconds += lane.lengthM() / lane.speedMps();
      if (!movement.signalled()) {
        lengthM += movement.lengthM();
        seconds += movement.lengthM() / movement.speedMps();
      }
    }
    return new Found(
        way.stream().map(movement -> map.road(map.fromRoad(movement)).name()).toList(),
        lengthM,
        seconds);
  }
}
