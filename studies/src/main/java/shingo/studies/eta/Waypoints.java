package shingo.studies.eta;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import shingo.files.input.BadInputException;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.route.MultiLegRouter;
import shingo.road.route.MultiLegRouter.Reach;
import shingo.road.route.RoadGraph;

/** Makes a route of the roads and junctions that a user names. */
public final class Waypoints {
  private Waypoints() {}

  /** The quickest way that starts from the first, and reaches each of the others in turn. */
  public static int[] route(RoadGraph graph, List<String> names) {
    var legs = new MultiLegRouter(graph.byFreeTime(), leg -> true);
    List<Reach> ways =
        roads(graph.map(), names.get(0), Road::fromJunction).mapToObj(Reach::from).toList();
    for (String name : names.subList(1, names.size())) {
      ways = legs.onTo(ways, roads(graph.map(), name, Road::toJunction));
      if (ways.isEmpty()) {
        throw new BadInputException(
            "--route cannot go on to "
                + name
                + ": no road leads there. Check the order, and the one-way streets.");
      }
    }
    return Collections.min(ways, Reach.BY_COST).roads();
  }

  private static IntStream roads(RoadMap map, String name, Function<Road, String> junction) {
    int[] roads =
        map.roads().stream().filter(road -> road.name().equals(name)).mapToInt(Road::id).toArray();
    roads =
        roads.length > 0
            ? roads
            : map.roads().stream()
                .filter(road -> junction.apply(road).equals(name))
                .mapToInt(Road::id)
                .toArray();
    if (roads.length == 0) {
      throw new BadInputException(
          "--route names "
              + name
              + ", and the map has no such road or junction to go by. It has, for one, the road "
              + map.road(0).name()
              + " from "
              + map.road(0).fromJunction()
              + ".");
    }
    return Arrays.stream(roads);
  }
}
