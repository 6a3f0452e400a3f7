package shingo.road.route;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.shortestpath.YenKShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jspecify.annotations.Nullable;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.emission.VehicleClass;

/** The roads that a car may take, and the turns between them. Safe between threads. */
public final class RoadGraph {
  /** What a turn adds to a way's time, over that of driving it. */
  public record Penalties(double acrossSeconds, double kerbsideSeconds) {
    public static final Penalties USUAL = new Penalties(20, 10);
  }

  private final RoadMap map;

  /** A vertex is a road, and an edge is the first movement that joins two. */
  private final Graph<Integer, Integer> graph = new SimpleDirectedGraph<>(null, null, false);

  private final Turn kerbside;

  public RoadGraph(RoadMap map) {
    this.map = map;
    map.roads().forEach(road -> graph.addVertex(road.id()));
    int leftFoes = 0;
    for (Movement movement : map.movements()) {
      if (open(movement.fromLane())
          && open(movement.toLane())
          && map.fromRoad(movement) != map.toRoad(movement)) {
        graph.addEdge(map.fromRoad(movement), map.toRoad(movement), movement.id());
      }
      leftFoes +=
          movement.foes().length
              * (movement.turn() == Turn.LEFT ? 1 : movement.turn() == Turn.RIGHT ? -1 : 0);
    }
    // A map does not say which side it drives on, but turns across traffic have more foes.
    kerbside = leftFoes < 0 ? Turn.LEFT : Turn.RIGHT;
  }

  private boolean open(int lane) {
    return map.lane(lane).admits(VehicleClass.PETROL);
  }

  public RoadMap map() {
    return map;
  }

  /** The movement from one road onto another, or null if a car has none. */
  public @Nullable Movement turn(int fromRoad, int toRoad) {
    Integer movement = graph.getEdge(fromRoad, toRoad);
    return movement == null ? null : map.movement(movement);
  }

  public List<Movement> turnsFrom(int road) {
    return graph.outgoingEdgesOf(road).stream().map(map::movement).toList();
  }

  /** The turns of a way that this graph has given. */
  public List<Movement> turns(int[] roads) {
    return IntStream.range(1, roads.length)
        .mapToObj(i -> requireNonNull(turn(roads[i - 1], roads[i])))
        .toList();
  }

  /** The lane furthest from the kerb, which is no footway. */
  private Lane lane(int road) {
    return map.lane(map.road(road).firstLane() + map.road(road).laneCount() - 1);
  }

  public double lengthM(int road) {
    return lane(road).lengthM();
  }

  public double limitMps(int road) {
    return lane(road).speedMps();
  }

  /** The time for a road and the junction after it, at the limit. */
  public double freeSeconds(int road) {
    return (lengthM(road)
            + map.leavingRoad(road).stream().mapToDouble(Movement::lengthM).average().orElse(0))
        / limitMps(road);
  }

  public boolean across(Movement turn) {
    return turn.turn() != Turn.STRAIGHT && turn.turn() != kerbside;
  }

  public double penaltySeconds(Movement turn, Penalties penalties) {
    return turn.turn() == Turn.STRAIGHT
        ? 0
        : across(turn) ? penalties.acrossSeconds() : penalties.kerbsideSeconds();
  }

  /** Finds the quickest ways, given the time of each road. */
  public Search byTime(IntToDoubleFunction roadSeconds, Penalties penalties) {
    return by(
        turn -> penaltySeconds(turn, penalties) + roadSeconds.applyAsDouble(map.toRoad(turn)));
  }

  public Search byFreeTime() {
    return byTime(this::freeSeconds, Penalties.USUAL);
  }

  /**
   * Finds the cheapest ways. A cost is that of a turn with the road after it, and is infinite if it
   * is closed.
   */
  public Search by(ToDoubleFunction<Movement> cost) {
    return new Search(map.movements().stream().mapToDouble(cost).toArray());
  }

  /** Ways under one set of costs. A way is its roads, with the first and the last. */
  public final class Search {
    private final double[] costs;
    private final Graph<Integer, Integer> weighted;

    private Search(double[] costs) {
      this.costs = costs;
      weighted = new AsWeightedGraph<>(graph, movement -> costs[movement], false, false);
    }

    public Tree from(int road) {
      return new Tree(new DijkstraShortestPath<>(weighted).getPaths(road));
    }

    /** Null if there is none. */
    public int @Nullable [] between(int fromRoad, int toRoad) {
      return roads(DijkstraShortestPath.findPathBetween(weighted, fromRoad, toRoad));
    }

    /**
     * Another way between the ends of the cheapest, which has rank 0. The k cheapest ways of a grid
     * would differ by one block. So each is the cheapest when the roads of those before it cost
     * double, and only if that is no new way is it the next cheapest. If there are too few ways,
     * the last one is given.
     */
    public int[] alternative(int[] cheapest, int rank) {
      int from = cheapest[0];
      int to = cheapest[cheapest.length - 1];
      List<int[]> ways = new ArrayList<>(List.<int[]>of(cheapest));
      BitSet taken = new BitSet();
      for (int i = 0; i < rank; i++) {
        Arrays.stream(ways.get(ways.size() - 1)).forEach(taken::set);
        Graph<Integer, Integer> dearer =
            new AsWeightedGraph<>(
                graph,
                turn -> costs[turn] * (taken.get(map.toRoad(map.movement(turn))) ? 2 : 1),
                false,
                false);
        int[] way =
            requireNonNull(
                roads(BidirectionalDijkstraShortestPath.findPathBetween(dearer, from, to)));
        if (among(ways, way)) {
          new YenKShortestPath<>(weighted)
              .getPaths(from, to, ways.size() + 1).stream()
                  .map(path -> requireNonNull(roads(path)))
                  .filter(next -> !among(ways, next))
                  .findFirst()
                  .ifPresent(ways::add);
        } else {
          ways.add(way);
        }
      }
      return ways.get(ways.size() - 1);
    }

    private static boolean among(List<int[]> ways, int[] way) {
      return ways.stream().anyMatch(known -> Arrays.equals(known, way));
    }

    /** A way for each journey, all of which must have one. */
    public List<int[]> each(List<Journey> journeys) {
      int[][] ways = new int[journeys.size()][];
      IntStream.range(0, ways.length)
          .boxed()
          .collect(Collectors.groupingBy(place -> journeys.get(place).fromRoad()))
          .forEach(
              (road, places) -> {
                Tree tree = from(road);
                places.forEach(
                    place -> ways[place] = requireNonNull(tree.to(journeys.get(place).toRoad())));
              });
      return List.of(ways);
    }

    public double cost(int[] way) {
      double cost = 0;
      for (int i = 1; i < way.length; i++) {
        cost += costs[graph.getEdge(way[i - 1], way[i])];
      }
      return cost;
    }
  }

  /** The cheapest ways from one road. */
  public static final class Tree {
    private final ShortestPathAlgorithm.SingleSourcePaths<Integer, Integer> paths;

    private Tree(ShortestPathAlgorithm.SingleSourcePaths<Integer, Integer> paths) {
      this.paths = paths;
    }

    /** Infinite if there is no way. */
    public double cost(int road) {
      return paths.getWeight(road);
    }

    public int @Nullable [] to(int road) {
      return roads(paths.getPath(road));
    }
  }

  private static int @Nullable [] roads(@Nullable GraphPath<Integer, Integer> path) {
    return path == null || Double.isInfinite(path.getWeight())
        ? null
        : path.getVertexList().stream().mapToInt(road -> road).toArray();
  }
}
