package shingo.studies.routing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import shingo.files.input.BadInputException;
import shingo.road.StatelessRandom;
import shingo.road.Turn;
import shingo.road.route.Journey;
import shingo.road.route.RoadGraph;

/**
 * What a method of routing found, by trying its routes round after round.
 *
 * @param best the routes of the first round with the shortest trips
 * @param travelSeconds the mean of each round
 */
public record RouteSearch(List<int[]> best, List<Double> travelSeconds) {
  /** A turn counts as this much road, or the shortest way would zigzag to cut corners. */
  private static final double TURN_M = 20;

  /** For a grid under its own plans, which needs no agents and is many times quicker for it. */
  public static RouteSearch underOwnPlans(
      RoutableDemand routable, RouteSettings settings, DoubleConsumer progress) {
    var done = new AtomicInteger();
    return of(
        routable,
        settings,
        (routes, times) -> {
          progress.accept(done.getAndIncrement() / (double) settings.runs());
          return routable.with(
              routes, grid -> FixedTimeRun.travelSeconds(grid, routable.seed, times));
        });
  }

  /** The trial drives some routes, measures the roads, and gives the mean travel time. */
  static RouteSearch of(
      RoutableDemand routable,
      RouteSettings settings,
      ToDoubleBiFunction<List<int[]>, RoadTimes> trial) {
    RoadGraph graph = routable.graph;
    long seed = routable.seed;
    List<Journey> journeys = routable.journeys();
    if (journeys.isEmpty()) {
      throw new BadInputException(
          routable.scenario.name()
              + ": it has no car to route. Its route files need cars that go from road to road, with no stop.");
    }
    IterativeRouter guide =
        switch (settings.method()) {
          case SHORTEST -> null;
          case DUA -> new UserAssignment(graph, journeys, seed);
          case GREEN_DRIVE -> new GreenDrive(graph, journeys, settings, seed);
        };
    List<int[]> unguided =
        guide == null || settings.following() < 1 ? shortest(graph, journeys) : List.of();
    List<Double> travelSeconds = new ArrayList<>();
    List<int[]> best = unguided;
    for (int round = 1; round <= settings.runs(); round++) {
      List<int[]> advised = guide == null ? unguided : guide.routes();
      List<int[]> routes =
          IntStream.range(0, journeys.size())
              .mapToObj(
                  i ->
                      (StatelessRandom.of(seed, i, -10, 0) < settings.following()
                              ? advised
                              : unguided)
                          .get(i))
              .toList();
      var times =
          new RoadTimes(
              graph, vehicle -> StatelessRandom.of(seed, vehicle, -14, 0) < settings.probes());
      double seconds = trial.applyAsDouble(routes, times);
      best = round == 1 || seconds < Collections.min(travelSeconds) ? routes : best;
      travelSeconds.add(seconds);
      if (guide != null && round < settings.runs()) {
        times.finish();
        guide.learn(times);
      }
    }
    return new RouteSearch(best, travelSeconds);
  }

  private static List<int[]> shortest(RoadGraph graph, List<Journey> journeys) {
    return graph
        .by(
            turn ->
                turn.lengthM()
                    + graph.lengthM(graph.map().toRoad(turn))
                    + (turn.turn() == Turn.STRAIGHT ? 0 : TURN_M))
        .each(journeys);
  }

  public double bestSeconds() {
    return Collections.min(travelSeconds);
  }
}
