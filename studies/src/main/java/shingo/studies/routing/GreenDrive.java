package shingo.studies.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import shingo.road.StatelessRandom;
import shingo.road.route.Journey;
import shingo.road.route.RoadGraph;

/**
 * The routing method of Xu et al., whom the package comment cites. Every driver takes the quickest
 * path by estimated road times, which move towards the measured times after each run. The paper
 * moves those of a few congested roads, very slowly. Unless that is asked for, we move those of all
 * measured roads and give half of the drivers new routes, which needs far fewer runs.
 *
 * <p>The published update corrects only the slowest roads at or below 20 km/h, and routes all
 * drivers again. Where a driver chooses among several paths, each further one is the quickest when
 * the roads of those before it count double.
 */
final class GreenDrive implements IterativeRouter {
  private static final double CONGESTED_MPS = 20 / 3.6;

  /** By then an estimate has all but reached its measurement, at the usual gamma. */
  private static final int MOST_STEPS_AT_ONCE = 512;

  /** Fitted on the island of the paper's experiment, with seeds 4 and 5. */
  private static final double FIRST_STEP = 0.25;

  private static final double HALVING_UPDATES = 10;

  /** If all drivers took new routes at once, long trips would swing between parallel avenues. */
  private static final double REROUTED_SHARE = 0.5;

  private final RoadGraph graph;
  private final List<Journey> journeys;
  private final RouteSettings settings;
  private final long seed;
  private final double[] estimates;
  private List<int[]> routes;
  private int updates;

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
    return quickest(IntStream.range(0, journeys.size()).toArray());
  }

  /** For these drivers, in their order. */
  private List<int[]> quickest(int[] drivers) {
    RoadGraph.Search search = graph.byTime(road -> estimates[road], settings.penalties());
    List<int[]> quickest = search.each(Arrays.stream(drivers).mapToObj(journeys::get).toList());
    return IntStream.range(0, drivers.length)
        .mapToObj(
            i ->
                search.alternative(
                    quickest.get(i),
                    (int) (StatelessRandom.of(seed, drivers[i], -11, 0) * settings.choices())))
        .toList();
  }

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
    RouteSettings.Published published = settings.published();
    if (published == null) {
      adjustAll(measured);
    } else {
      adjustMostCongested(measured, published);
    }
  }

  /**
   * Moves by a share of the ratio, and not of the difference, so that one gridlock does not close a
   * road for good. The steps shrink, as in the method of successive averages.
   */
  private void adjustAll(double[] measured) {
    double step = FIRST_STEP / (1 + updates++ / HALVING_UPDATES);
    for (int road = 0; road < estimates.length; road++) {
      if (!Double.isNaN(measured[road])) {
        double seconds = Math.max(graph.freeSeconds(road), measured[road]);
        estimates[road] *= StrictMath.pow(seconds / estimates[road], step);
      }
    }
    int[] drivers =
        IntStream.range(0, journeys.size())
            .filter(driver -> StatelessRandom.of(seed, driver, -15, updates) < REROUTED_SHARE)
            .toArray();
    List<int[]> theirs = quickest(drivers);
    routes = new ArrayList<>(routes);
    for (int i = 0; i < drivers.length; i++) {
      routes.set(drivers[i], theirs.get(i));
    }
  }

  /**
   * The same routes would give the same run, and so the same step again. Such rounds are not run:
   * the steps are taken at once, more each time, until somebody's route changes.
   */
  private void adjustMostCongested(double[] measured, RouteSettings.Published published) {
    IntToDoubleFunction speedMps =
        road -> graph.limitMps(road) * graph.freeSeconds(road) / measured[road];
    List<Integer> congested =
        IntStream.range(0, estimates.length)
            .filter(road -> speedMps.applyAsDouble(road) <= CONGESTED_MPS)
            .boxed()
            .sorted(Comparator.comparingDouble(speedMps::applyAsDouble))
            .limit(published.roads())
            .toList();
    Object[] before = routes.toArray();
    for (int steps = 1;
        steps <= MOST_STEPS_AT_ONCE
            && !congested.isEmpty()
            && Arrays.deepEquals(before, routes.toArray());
        steps *= 2) {
      double kept = StrictMath.pow(published.gamma(), steps);
      congested.forEach(
          road -> estimates[road] = kept * estimates[road] + (1 - kept) * measured[road]);
      routes = quickest();
    }
  }
}
