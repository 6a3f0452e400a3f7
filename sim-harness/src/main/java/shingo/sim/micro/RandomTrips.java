package shingo.sim.micro;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.StatelessRandom;
import shingo.road.Turn;
import shingo.road.emission.VehicleClass;
import shingo.road.grid.Grid;
import shingo.road.route.RoadGraph;

/**
 * Trips between random roads of a grid, each by the way that is quickest when the roads are empty.
 */
public final class RandomTrips {
  private record Drawn(long timeMs, VehicleClass vehicleClass, int fromRoad, double place) {}

  private RandomTrips() {}

  /** In order of time, which follows the demand's duration and profile. */
  public static List<Departure> draw(Grid grid, GridDemand demand, int count, long seed) {
    RoadMap map = grid.map();
    var graph = new RoadGraph(map);
    var random = new SplittableRandom(StatelessRandom.bits(seed, count, 1, 0));
    // A turn pocket is no place to start, or to end.
    int[] places =
        map.roads().stream()
            .mapToInt(Road::id)
            .filter(
                road ->
                    grid.layout().pocketM() == 0
                        || map.enteringLane(map.road(road).firstLane()).stream()
                            .allMatch(way -> way.signalled() || way.turn() != Turn.STRAIGHT))
            .toArray();
    int[] origins =
        Arrays.stream(places).filter(road -> !map.leavingRoad(road).isEmpty()).toArray();
    List<Drawn> drawn = new ArrayList<>();
    for (int tries = 0; drawn.size() < count && tries < 1000 * count; tries++) {
      long timeMs = random.nextLong(demand.durationMs());
      if (random.nextDouble() * demand.peakFactor() < demand.factor((double) timeMs)) {
        drawn.add(
            new Drawn(
                timeMs,
                demand.vehicleClass(random.nextDouble()),
                origins[random.nextInt(origins.length)],
                random.nextDouble()));
      }
    }
    drawn.sort(Comparator.comparingLong(Drawn::timeMs));
    Departure[] trips = new Departure[drawn.size()];
    RoadGraph.Search search = graph.byFreeTime();
    IntStream.range(0, trips.length)
        .boxed()
        .collect(Collectors.groupingBy(vehicle -> drawn.get(vehicle).fromRoad()))
        .forEach(
            (from, vehicles) -> {
              RoadGraph.Tree tree = search.from(from);
              int[] ends =
                  Arrays.stream(places)
                      .filter(road -> road != from && Double.isFinite(tree.cost(road)))
                      .toArray();
              for (int vehicle : vehicles) {
                Drawn one = drawn.get(vehicle);
                trips[vehicle] =
                    new Departure(
                        vehicle,
                        one.timeMs(),
                        one.vehicleClass(),
                        requireNonNull(tree.to(ends[(int) (one.place() * ends.length)])));
              }
            });
    return List.of(trips);
  }
}
