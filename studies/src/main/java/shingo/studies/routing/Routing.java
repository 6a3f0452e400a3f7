package shingo.studies.routing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import shingo.agent.control.ControllerKind;
import shingo.road.StatelessRandom;
import shingo.road.Turn;
import shingo.road.input.BadInputException;
import shingo.road.route.Journey;
import shingo.road.route.RoadGraph;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;

/**
 * The best routes that a method found, and the runs that it learned from.
 *
 * @param travelSeconds the mean of each round
 */
public record Routing(
    RouteSettings.Method method, List<int[]> routes, RunResult best, List<Double> travelSeconds) {
  /** A turn counts as this much road, or the shortest way would zigzag to cut corners. */
  private static final double TURN_M = 20;

  public static Routing find(
      Simulator simulator,
      RoutableDemand routable,
      ControllerKind controller,
      RouteSettings settings,
      DoubleConsumer progress) {
    RoadGraph graph = routable.graph;
    long seed = routable.seed;
    List<Journey> journeys = routable.journeys();
    if (journeys.isEmpty()) {
      throw new BadInputException(
          routable.scenario.name()
              + ": it has no car to route. Its route files need cars that go from road to road, with no stop.");
    }
    List<int[]> shortest =
        graph
            .by(
                turn ->
                    turn.lengthM()
                        + graph.lengthM(graph.map().toRoad(turn))
                        + (turn.turn() == Turn.STRAIGHT ? 0 : TURN_M))
            .each(journeys);
    IterativeRouter guide =
        switch (settings.method()) {
          case SHORTEST -> null;
          case DUA -> new UserAssignment(graph, journeys, seed);
          case GREEN_DRIVE -> new GreenDrive(graph, journeys, settings, seed);
        };
    int rounds = guide == null ? 1 : settings.rounds();
    List<Double> travelSeconds = new ArrayList<>();
    Routing best = null;
    for (int round = 0; round < rounds; round++) {
      List<int[]> advised = guide == null ? shortest : guide.routes();
      List<int[]> routes =
          IntStream.range(0, journeys.size())
              .mapToObj(
                  i ->
                      (StatelessRandom.of(seed, i, -10, 0) < settings.following()
                              ? advised
                              : shortest)
                          .get(i))
              .toList();
      var times =
          new RoadTimes(
              graph, vehicle -> StatelessRandom.of(seed, vehicle, -14, 0) < settings.probes());
      int done = round;
      RunResult run =
          routable.with(
              routes,
              scenario ->
                  simulator.run(
                      new RunSpec(scenario, controller, seed, false, times),
                      share -> progress.accept((done + share) / rounds)));
      travelSeconds.add(run.figures().get(Figure.TRAVEL_TIME));
      if (best == null
          || run.figures().get(Figure.TRAVEL_TIME)
              < best.best().figures().get(Figure.TRAVEL_TIME)) {
        best = new Routing(settings.method(), routes, run, travelSeconds);
      }
      if (guide != null && round + 1 < rounds) {
        times.finish();
        guide.learn(times);
      }
    }
    return requireNonNull(best);
  }

  /** From 1. */
  public int bestRound() {
    return travelSeconds.indexOf(Collections.min(travelSeconds)) + 1;
  }
}
