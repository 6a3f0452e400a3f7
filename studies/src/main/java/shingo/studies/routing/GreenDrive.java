package shingo.studies.routing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import shingo.road.StatelessRandom;
import shingo.road.route.Journey;
import shingo.road.route.RoadGraph;

/**
 * The routing method of Xu et al., whom the package comment cites. Every driver takes the quickest
 * path by estimated road times, and the estimates of congested roads move slowly towards the
 * measured times. Unlike the paper, we repeat that update until some route changes, since the next
 * run would otherwise be the same.
 */
final class GreenDrive implements IterativeRouter {
  private static final double CONGESTED_MPS = 20 / 3.6;

  /** By then an estimate has all but reached its measurement, at the usual gamma. */
  private static final int MOST_STEPS_AT_ONCE = 512;

  private final RoadGraph graph;
  private final List<Journey> journeys;
  private final RouteSettings settings;
  private final long seed;
  private final double[] estimates;
  private List<int[]> routes;

  GreenDrive(RoadGraph graph, List<Journey> journeys, RouteSettings settings, long seed) {
    this.graph = graph;
    this.journeys = journeys;
    this.settings = settings;
    this.seed = seed;
    estimates =
        IntStream.range(0, graph.map().roads().size()).mapToDouble(graph::freeSeconds).toArray();
    routes = quickest();
  }

  @Override
  public List<int[]> routes() {
    return routes;
  }

  private List<int[]> quickest() {
    RoadGraph.Search search = graph.byTime(road -> estimates[road], settings.penalties());
    if (settings.choices() == 1) {
      return search.each(journeys);
    }
    Map<List<Integer>, List<int[]>> found = new HashMap<>();
    return IntStream.range(0, journeys.size())
        .mapToObj(
            i -> {
              Journey journey = journeys.get(i);
              List<int[]> ways =
                  found.computeIfAbsent(
                      List.of(journey.fromRoad(), journey.toRoad()),
                      unused -> search.several(journey, settings.choices()));
              return ways.get((int) (StatelessRandom.of(seed, i, -11, 0) * ways.size()));
            })
        .toList();
  }

  /**
   * The same routes would give the same run, and so the same step again. Such rounds are not run:
   * the steps are taken at once, more each time, until somebody's route changes.
   */
  @Override
  public void learn(RoadTimes times) {
    double[] measured =
        IntStream.range(0, estimates.length)
            .mapToDouble(
                road ->
                    (StatelessRandom.of(seed, road, -12, 0) < settings.sensors()
                            ? times.all
                            : times.probes)
                        .mean(road))
            .toArray();
    IntToDoubleFunction speedMps =
        road -> graph.limitMps(road) * graph.freeSeconds(road) / measured[road];
    List<Integer> congested =
        IntStream.range(0, estimates.length)
            .filter(road -> speedMps.applyAsDouble(road) <= CONGESTED_MPS)
            .boxed()
            .sorted(Comparator.comparingDouble(speedMps::applyAsDouble))
            .limit(settings.roads())
            .toList();
    Object[] before = routes.toArray();
    for (int steps = 1;
        steps <= MOST_STEPS_AT_ONCE
            && !congested.isEmpty()
            && Arrays.deepEquals(before, routes.toArray());
        steps *= 2) {
      double kept = StrictMath.pow(settings.gamma(), steps);
      congested.forEach(
          road -> estimates[road] = kept * estimates[road] + (1 - kept) * measured[road]);
      routes = quickest();
    }
  }
}
