package shingo.studies.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import shingo.road.StatelessRandom;
import shingo.road.route.Journey;
import shingo.road.route.RoadGraph;

/**
 * Dynamic user assignment, the baseline for GreenDrive. Each driver keeps a few routes, and after
 * every round shifts towards those that were quicker.
 *
 * <p>The source is Gawron, "An Iterative Algorithm to Determine the Dynamic User Equilibrium in a
 * Traffic Simulation Model", International Journal of Modern Physics C 9(3) (1998). The constants
 * are those of SUMO's duaIterate.
 */
final class UserAssignment implements IterativeRouter {
  private static final int MOST_ROUTES = 5;
  private static final double A = 0.5;
  private static final double BETA = 0.9;

  private static final class Option {
    final int[] route;
    double seconds;
    double chance;

    Option(int[] route, double seconds, double chance) {
      this.route = route;
      this.seconds = seconds;
      this.chance = chance;
    }
  }

  private final RoadGraph graph;
  private final List<Journey> journeys;
  private final SplittableRandom random;
  private final List<List<Option>> options = new ArrayList<>();
  private final List<int[]> taken;

  UserAssignment(RoadGraph graph, List<Journey> journeys, long seed) {
    this.graph = graph;
    this.journeys = journeys;
    random = new SplittableRandom(StatelessRandom.bits(seed, 0, -13, 0));
    RoadGraph.Search search = graph.byFreeTime();
    taken = new ArrayList<>(search.each(journeys));
    taken.forEach(
        route -> options.add(new ArrayList<>(List.of(new Option(route, search.cost(route), 1)))));
  }

  @Override
  public List<int[]> routes() {
    return List.copyOf(taken);
  }

  /** A journey is timed by the period in which it sets out. */
  @Override
  public void learn(RoadTimes times) {
    IntStream.range(0, journeys.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> (int) (journeys.get(i).departMs() / 1000 / RoadTimes.PERIOD_SECONDS),
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (period, drivers) -> {
              RoadTimes.Tally tally = times.period(period);
              RoadGraph.Search search =
                  graph.byTime(
                      road ->
                          tally.vehicles[road] > 0
                              ? tally.mean(road)
                              : times.all.vehicles[road] > 0
                                  ? times.all.mean(road)
                                  : graph.freeSeconds(road),
                      RoadGraph.Penalties.USUAL);
              List<int[]> quickest = search.each(drivers.stream().map(journeys::get).toList());
              for (int i = 0; i < drivers.size(); i++) {
                reconsider(drivers.get(i), quickest.get(i), search);
              }
            });
  }

  private void reconsider(int driver, int[] quickest, RoadGraph.Search search) {
    List<Option> own = options.get(driver);
    for (Option option : own) {
      double fresh = Arrays.equals(option.route, taken.get(driver)) ? 1 : BETA;
      option.seconds = fresh * search.cost(option.route) + (1 - fresh) * option.seconds;
    }
    if (own.stream().noneMatch(option -> Arrays.equals(option.route, quickest))) {
      double chance = 1.0 / (own.size() + 1);
      own.forEach(option -> option.chance *= 1 - chance);
      own.add(new Option(quickest, search.cost(quickest), chance));
    }
    for (int one = 0; one < own.size(); one++) {
      for (int other = one + 1; other < own.size(); other++) {
        shift(own.get(one), own.get(other));
      }
    }
    if (own.size() > MOST_ROUTES) {
      own.remove(Collections.min(own, Comparator.comparingDouble(option -> option.chance)));
    }
    double drawn = random.nextDouble() * own.stream().mapToDouble(option -> option.chance).sum();
    for (Option option : own) {
      taken.set(driver, option.route);
      drawn -= option.chance;
      if (drawn < 0) {
        break;
      }
    }
  }

  private static void shift(Option one, Option other) {
    double both = one.chance + other.chance;
    double lead = (other.seconds - one.seconds) / (other.seconds + one.seconds + 1);
    double favoured = one.chance * StrictMath.exp(Math.min(50, A * lead / (1 - lead * lead)));
    one.chance =
        both * (favoured + Double.MIN_NORMAL) / (favoured + other.chance + 2 * Double.MIN_NORMAL);
    other.chance = both - one.chance;
  }
}
