package shingo.sim.eta;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.input.BadInputException;
import shingo.road.route.RoadGraph;

/** Makes a route of the roads and junctions that a user names. */
public final class Waypoints {
  private Waypoints() {}

  /** The quickest way that starts from the first, and reaches each of the others in turn. */
  public static int[] route(RoadGraph graph, List<String> names) {
    RoadGraph.Search search = graph.byFreeTime();
    List<int[]> ways =
        roads(graph.map(), names.get(0), Road::fromJunction)
            .mapToObj(road -> new int[] {road})
            .toList();
    Comparator<int[]> quicker = Comparator.comparingDouble(search::cost);
    for (String name : names.subList(1, names.size())) {
      List<int[]> before = ways;
      ways =
          roads(graph.map(), name, Road::toJunction)
              .boxed()
              .flatMap(
                  road ->
                      before.stream()
                          .flatMap(
                              way ->
                                  Stream.ofNullable(search.between(way[way.length - 1], road))
                                      .map(
                                          leg ->
                                              IntStream.concat(
                                                      Arrays.stream(way),
                                                      Arrays.stream(leg).skip(1))
                                                  .toArray()))
                          .min(quicker)
                          .stream())
              .toList();
      if (ways.isEmpty()) {
        throw new BadInputException(
            "--route cannot go on to "
                + name
                + ": no road leads there. Check the order, and the one-way streets.");
      }
    }
    return Collections.min(ways, quicker);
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
