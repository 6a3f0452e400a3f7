package shingo.timing.demand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.files.input.BadInputException;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.route.RoadGraph;
import shingo.road.sumo.XmlText;
import shingo.road.sumo.XmlText.Tag;

/**
 * Draws vehicles that make the counted turns. Each goes from junction to junction, and takes the
 * turn that is furthest behind its share, give or take chance. Where more leave one junction than
 * were counted at the next, the rest end their trips in between. Where fewer do, more start there.
 */
public final class CountedDemand {
  private static final int MOST_VEHICLES = 1_000_000;

  /** A vehicle that has gone round and round ends its trip after so many roads. */
  private static final int MOST_ROADS = 1000;

  /** By how many vehicles a turn may run ahead of its share, or behind it. */
  private static final double LEEWAY_VEHICLES = 2;

  private static final int ENDS = -1;

  private record Vehicle(long departMs, Tag tag) {}

  private final RoadMap map;
  private final RoadGraph graph;
  private final ToDoubleFunction<String> truckShare;
  private final Random random;
  private final Map<String, Integer> roads = new HashMap<>();
  private final List<Vehicle> vehicles = new ArrayList<>();

  // Of the stretch of the day that is being drawn, by the road that is counted.
  private final Map<Integer, Map<Integer, Double>> turns = new TreeMap<>();
  private final Map<Integer, Double> arriving = new HashMap<>();
  private final Map<Integer, Map<Integer, Double>> behind = new HashMap<>();

  private CountedDemand(RoadMap map, ToDoubleFunction<String> truckShare, long seed) {
    this.map = map;
    this.truckShare = truckShare;
    graph = new RoadGraph(map);
    random = new Random(seed);
    map.roads().forEach(road -> roads.put(road.name(), road.id()));
  }

  /**
   * A SUMO route file.
   *
   * @param truckShare of the vehicles that are first counted on a road
   */
  public static String routes(
      RoadMap map, List<TurningCounts> counts, ToDoubleFunction<String> truckShare, long seed) {
    var demand = new CountedDemand(map, truckShare, seed);
    counts.forEach(demand::draw);
    demand.vehicles.sort(Comparator.comparingLong(Vehicle::departMs));
    List<Tag> tags =
        new ArrayList<>(
            List.of(
                Tag.of("vType", "id", "car"), Tag.of("vType", "id", "truck", "vClass", "truck")));
    for (int id = 0; id < demand.vehicles.size(); id++) {
      tags.add(demand.vehicles.get(id).tag().and("id", id));
    }
    return XmlText.of("routes", tags);
  }

  private void draw(TurningCounts counts) {
    turns.clear();
    arriving.clear();
    counts
        .vehiclesPerHour()
        .forEach(
            (turn, volume) ->
                turns
                    .computeIfAbsent(road(turn.from()), unused -> new TreeMap<>())
                    .put(road(turn.to()), volume));
    for (Map<Integer, Double> volumes : turns.values()) {
      volumes.forEach((exit, volume) -> arriving.merge(last(onward(exit)), volume, Double::sum));
    }
    long spanMs = counts.endMs() - counts.beginMs();
    for (int approach : turns.keySet()) {
      double starting =
          (leaving(approach) - arriving.getOrDefault(approach, 0.0)) * spanMs / 3_600_000;
      if (vehicles.size() + starting > MOST_VEHICLES) {
        throw new BadInputException(
            "the volumes come to more than the limit of "
                + MOST_VEHICLES
                + " vehicles. Pick fewer signals with --signals, or a shorter --period.");
      }
      List<Integer> way = leadingTo(approach);
      for (int left = (int) (starting + random.nextDouble()); left > 0; left--) {
        add(counts.beginMs() + (long) (random.nextDouble() * spanMs) / 100 * 100, way);
      }
    }
  }

  private int road(String name) {
    return requireNonNull(roads.get(name), name);
  }

  private static int last(List<Integer> way) {
    return way.get(way.size() - 1);
  }

  private double leaving(int approach) {
    return requireNonNull(turns.get(approach)).values().stream()
        .mapToDouble(volume -> volume)
        .sum();
  }

  /** Where nothing was counted, traffic goes as straight as it can. */
  private int next(int road) {
    return turns.containsKey(road)
        ? ENDS
        : graph.turnsFrom(road).stream()
            .filter(turn -> turn.turn() != Turn.BACK)
            .min(Comparator.comparing(turn -> turn.turn() != Turn.STRAIGHT))
            .map(map::toRoad)
            .orElse(ENDS);
  }

  /** The roads from an exit to the next that is counted, or as far as they go. */
  private List<Integer> onward(int exit) {
    List<Integer> way = new ArrayList<>();
    for (int road = exit; road != ENDS && !way.contains(road); road = next(road)) {
      way.add(road);
    }
    return way;
  }

  private Stream<Movement> entering(int road) {
    Road one = map.road(road);
    return IntStream.range(0, one.laneCount())
        .boxed()
        .flatMap(lane -> map.enteringLane(one.firstLane() + lane).stream())
        .filter(turn -> turn.turn() != Turn.BACK);
  }

  /** The roads to an approach from the edge of the map, or else from the longest of its block. */
  private List<Integer> leadingTo(int approach) {
    List<Integer> way = new ArrayList<>();
    for (int road = approach; road != ENDS && !way.contains(road); ) {
      way.add(0, road);
      road =
          entering(road)
              .filter(turn -> next(map.fromRoad(turn)) == map.toRoad(turn))
              .min(Comparator.comparing(turn -> turn.turn() != Turn.STRAIGHT))
              .map(map::fromRoad)
              .orElse(ENDS);
    }
    return entering(way.get(0)).findAny().isEmpty() ? way : way.subList(longest(way), way.size());
  }

  private int longest(List<Integer> way) {
    return way.indexOf(Collections.max(way, Comparator.comparingDouble(graph::lengthM)));
  }

  private void add(long departMs, List<Integer> start) {
    List<Integer> route = new ArrayList<>(start);
    Tag tag =
        Tag.of("vehicle", "depart", departMs / 1000.0, "departLane", "best", "departSpeed", "max")
            .and(
                "type",
                random.nextDouble() < truckShare.applyAsDouble(map.road(last(start)).name())
                    ? "truck"
                    : "car");
    if (entering(start.get(0)).findAny().isPresent()) {
      tag = tag.and("departPos", middleM(start.get(0)));
    }
    while (turns.containsKey(last(route)) && route.size() < MOST_ROADS) {
      List<Integer> way = onward(pick(last(route), requireNonNull(turns.get(last(route)))));
      if (turns.containsKey(last(way)) && endsBefore(last(way))) {
        route.addAll(way.subList(0, longest(way) + 1));
        tag = tag.and("arrivalPos", middleM(last(route)));
        break;
      }
      route.addAll(way);
    }
    String edges =
        route.stream().map(road -> map.road(road).name()).collect(Collectors.joining(" "));
    vehicles.add(new Vehicle(departMs, tag.holding(List.of(Tag.of("route", "edges", edges)))));
  }

  private double middleM(int road) {
    return Math.floor(graph.lengthM(road) / 2);
  }

  private boolean endsBefore(int approach) {
    double surplus = arriving.getOrDefault(approach, 0.0) - leaving(approach);
    return surplus > 0
        && pick(~approach, new TreeMap<>(Map.of(ENDS, surplus, approach, leaving(approach))))
            == ENDS;
  }

  /** One of the choices at a place, so that each keeps near to its share. */
  private int pick(int place, Map<Integer, Double> weights) {
    double total = weights.values().stream().mapToDouble(weight -> weight).sum();
    Map<Integer, Double> owed = behind.computeIfAbsent(place, unused -> new HashMap<>());
    int best = ENDS;
    double most = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Integer, Double> choice : weights.entrySet()) {
      if (choice.getValue() > 0) {
        double due =
            owed.merge(choice.getKey(), choice.getValue() / total, Double::sum)
                + LEEWAY_VEHICLES * random.nextDouble();
        best = due > most ? choice.getKey() : best;
        most = Math.max(most, due);
      }
    }
    owed.merge(best, -1.0, Double::sum);
    return best;
  }
}
