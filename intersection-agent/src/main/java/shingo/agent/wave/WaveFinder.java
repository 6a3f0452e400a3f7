package shingo.agent.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.site.WaveSettings;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.geometry.Point;
import shingo.road.route.RoadGraph;

/**
 * Finds corridors and loops that carry much traffic. Two may cross, but share no street in either
 * direction.
 */
public final class WaveFinder {
  /** Loops are tried through each pair of so many heavy roads, which lie far apart. */
  private static final int SEEDS = 16;

  /** A turn that carries less than this share of the mean counts against a wave. */
  private static final double WORTHWHILE = 0.5;

  /**
   * What a turn takes from a wave's worth: it slows the platoon, and across traffic it must yield.
   */
  private static final RoadGraph.Penalties TURNS = new RoadGraph.Penalties(1.5, 1);

  private final RoadGraph graph;
  private final RoadMap map;
  private final CorridorTracer tracer;

  /** By movement, as a multiple of the mean. */
  private final double[] weights;

  private final Set<Set<String>> takenStreets = new HashSet<>();
  private final BitSet takenSignals = new BitSet();

  private WaveFinder(RoadGraph graph, double[] traffic) {
    this.graph = graph;
    map = graph.map();
    tracer = new CorridorTracer(graph);
    double mean =
        map.movements().stream()
            .filter(Movement::signalled)
            .mapToDouble(turn -> traffic[turn.id()])
            .filter(some -> some > 0)
            .average()
            .orElse(1);
    weights = Arrays.stream(traffic).map(some -> some / mean).toArray();
  }

  /** By the routes that vehicles take. Each wave is given as the names of signals along it. */
  public static List<List<String>> byDemand(
      RoadGraph graph, List<int[]> routes, boolean closed, int count) {
    double[] traffic = new double[graph.map().movements().size()];
    for (int[] route : routes) {
      for (int i = 1; i < route.length; i++) {
        Movement turn = graph.turn(route[i - 1], route[i]);
        if (turn != null) {
          traffic[turn.id()]++;
        }
      }
    }
    return new WaveFinder(graph, traffic).find(closed, count);
  }

  /** By what the roads could carry, most of it straight on. */
  static List<List<String>> byCapacity(RoadGraph graph, boolean closed, int count) {
    RoadMap map = graph.map();
    double[] traffic =
        map.movements().stream()
            .mapToDouble(
                turn ->
                    map.road(map.toRoad(turn)).laneCount()
                        * graph.limitMps(map.toRoad(turn))
                        * (turn.turn() == Turn.STRAIGHT ? 1 : 0.6))
            .toArray();
    return new WaveFinder(graph, traffic).find(closed, count);
  }

  private List<List<String>> find(boolean closed, int count) {
    List<List<String>> found = new ArrayList<>();
    while (found.size() < count) {
      Optional<Wave> best =
          (closed ? loops() : corridors())
              .filter(this::simple)
              .max(
                  Comparator.comparingDouble(this::worth)
                      .thenComparingDouble(
                          wave -> found.size() % 2 == 0 ? headingDeg(wave) : -headingDeg(wave)))
              .filter(wave -> found.isEmpty() || worth(wave) > 0);
      if (best.isEmpty()) {
        break;
      }
      found.add(tracer.definingSignals(best.get()));
      for (Movement turn : inner(best.get())) {
        takenStreets.add(street(map.toRoad(turn)));
      }
      best.get().turns().stream()
          .filter(Movement::signalled)
          .forEach(turn -> takenSignals.set(turn.signal()));
    }
    return found;
  }

  /** Of equal waves, those in opposite directions are taken in turn. */
  private static double headingDeg(Wave wave) {
    return wave.turns().get(0).shape().headingDeg(0);
  }

  /** The turns whose next road is on the wave. */
  private static List<Movement> inner(Wave wave) {
    return wave.turns().subList(0, wave.turns().size() - (wave.closed() ? 0 : 1));
  }

  private Set<String> street(int road) {
    return Set.copyOf(List.of(map.road(road).fromJunction(), map.road(road).toJunction()));
  }

  private boolean simple(Wave wave) {
    List<String> signals = wave.signals(map);
    return signals.size() >= (wave.closed() ? 3 : 2)
        && Set.copyOf(signals).size() == signals.size()
        && inner(wave).stream().noneMatch(turn -> takenStreets.contains(street(map.toRoad(turn))));
  }

  /** A shared signal may break a wave, so it counts against it. */
  private double worth(Wave wave) {
    return wave.passes(map, WaveSettings.USUAL).stream()
        .map(Wave.Pass::movement)
        .mapToDouble(
            turn ->
                (takenSignals.get(turn.signal()) ? -1 : 1) * weights[turn.id()]
                    - WORTHWHILE
                    - graph.penaltySeconds(turn, TURNS))
        .sum();
  }

  /** From each signalled turn that goes straight, straight on for as far as is best. */
  private Stream<Wave> corridors() {
    return map.roads().stream()
        .flatMap(road -> straight(road.id()).filter(Movement::signalled).stream())
        .flatMap(
            first -> {
              List<Movement> turns = new ArrayList<>();
              BitSet passed = new BitSet();
              double worth = 0;
              double most = 0;
              int end = 0;
              for (Optional<Movement> next = Optional.of(first);
                  next.isPresent()
                      && !passed.get(next.get().id())
                      && (turns.isEmpty()
                          || !takenStreets.contains(street(map.fromRoad(next.get()))));
                  next = straight(map.toRoad(next.get()))) {
                passed.set(next.get().id());
                turns.add(next.get());
                worth += next.get().signalled() ? weights[next.get().id()] - WORTHWHILE : 0;
                if (worth > most) {
                  most = worth;
                  end = turns.size();
                }
              }
              return end == 0
                  ? Stream.<Wave>empty()
                  : Stream.of(new Wave(false, turns.subList(0, end)));
            });
  }

  private Optional<Movement> straight(int road) {
    return graph.turnsFrom(road).stream()
        .filter(turn -> turn.turn() == Turn.STRAIGHT)
        .max(Comparator.comparingDouble(turn -> weights[turn.id()]));
  }

  /** Out from one seed to another along heavy roads, and back by other junctions. */
  private Stream<Wave> loops() {
    List<Integer> seeds = seeds();
    double[] costs = map.movements().stream().mapToDouble(this::cost).toArray();
    RoadGraph.Search search = graph.by(turn -> costs[turn.id()]);
    return seeds.stream()
        .flatMap(
            first -> {
              RoadGraph.Tree tree = search.from(first);
              return seeds.stream()
                  .filter(other -> !other.equals(first))
                  .map(tree::to)
                  .filter(Objects::nonNull)
                  .flatMap(out -> closed(out, costs));
            });
  }

  private Stream<Wave> closed(int[] out, double[] costs) {
    Set<String> passed =
        Arrays.stream(out)
            .mapToObj(road -> map.road(road).toJunction())
            .collect(Collectors.toSet());
    int[] back =
        graph
            .by(
                turn ->
                    map.toRoad(turn) != out[0]
                            && passed.contains(map.road(map.toRoad(turn)).toJunction())
                        ? Double.POSITIVE_INFINITY
                        : costs[turn.id()])
            .between(out[out.length - 1], out[0]);
    if (back == null) {
      return Stream.empty();
    }
    List<Movement> turns = new ArrayList<>(graph.turns(out));
    turns.addAll(graph.turns(back));
    // It begins at a corner if it has one, so that its corners alone can name it.
    OptionalInt first =
        IntStream.concat(
                IntStream.range(0, turns.size()).filter(i -> turns.get(i).turn() != Turn.STRAIGHT),
                IntStream.range(0, turns.size()))
            .filter(i -> turns.get(i).signalled())
            .findFirst();
    first.ifPresent(place -> Collections.rotate(turns, -place));
    return first.stream().mapToObj(unused -> new Wave(true, turns));
  }

  private double cost(Movement turn) {
    int road = map.toRoad(turn);
    return turn.turn() == Turn.BACK || takenStreets.contains(street(road))
        ? Double.POSITIVE_INFINITY
        : graph.freeSeconds(road)
                * (turn.signalled() && takenSignals.get(turn.signal()) ? 10 : 1)
                / (0.1 + weights[turn.id()])
            + graph.penaltySeconds(turn, RoadGraph.Penalties.USUAL);
  }

  /**
   * Among the free roads between signals that carry the most, each as far as can be from those
   * before.
   */
  private List<Integer> seeds() {
    List<Integer> free =
        map.roads().stream()
            .map(Road::id)
            .filter(
                road ->
                    !takenStreets.contains(street(road))
                        && !map.enteringLane(
                                map.road(road).firstLane() + map.road(road).laneCount() - 1)
                            .isEmpty()
                        && graph.turnsFrom(road).stream().anyMatch(Movement::signalled))
            .sorted(Comparator.comparingDouble(road -> -load(road)))
            .toList();
    List<Integer> heavy =
        free.stream()
            .filter(road -> load(road) >= load(free.get(free.size() / 2)))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Integer> seeds = new ArrayList<>();
    while (!heavy.isEmpty() && seeds.size() < SEEDS) {
      Integer next =
          Collections.max(
              heavy,
              Comparator.comparingDouble(
                  road ->
                      seeds.stream()
                          .mapToDouble(seed -> end(seed).distanceM(end(road).x(), end(road).y()))
                          .min()
                          .orElse(0)));
      heavy.remove(next);
      seeds.add(next);
    }
    return seeds;
  }

  private double load(int road) {
    return graph.turnsFrom(road).stream().mapToDouble(turn -> weights[turn.id()]).max().orElse(0);
  }

  private Point end(int road) {
    return map.lane(map.road(road).firstLane()).shape().last();
  }
}
