package shingo.studies.routing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import shingo.agent.control.ControllerKind;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;

/**
 * The best routes that a method found under any controller, and the runs that it learned from.
 *
 * @param travelSeconds the mean of each round
 */
public record Routing(
    RouteSettings.Method method, List<int[]> routes, RunResult best, List<Double> travelSeconds) {

  public static Routing find(
      Simulator simulator,
      RoutableDemand routable,
      ControllerKind controller,
      RouteSettings settings,
      DoubleConsumer progress) {
    if (routable.scenario.source() instanceof Scenario.OnGrid
        && controller.name().equals("fixed")
        && routable.scenario.conditions().onBoard().advised() == 0) {
      RouteSearch search = RouteSearch.underOwnPlans(routable, settings, progress);
      RunResult best =
          routable.with(
              search.best(),
              scenario ->
                  simulator.run(
                      new RunSpec(scenario, controller, routable.seed, false), share -> {}));
      return new Routing(settings.method(), search.best(), best, search.travelSeconds());
    }
    List<RunResult> best = new ArrayList<>();
    var done = new AtomicInteger();
    RouteSearch search =
        RouteSearch.of(
            routable,
            settings,
            (routes, times) -> {
              int before = done.getAndIncrement();
              RunResult run =
                  routable.with(
                      routes,
                      scenario ->
                          simulator.run(
                              new RunSpec(scenario, controller, routable.seed, false, times),
                              share -> progress.accept((before + share) / settings.runs())));
              best.add(run);
              best.sort(Comparator.comparingDouble(Routing::seconds));
              best.subList(1, best.size()).clear();
              return seconds(run);
            });
    return new Routing(settings.method(), search.best(), best.get(0), search.travelSeconds());
  }

  private static double seconds(RunResult run) {
    return run.figures().get(Figure.TRAVEL_TIME);
  }

  /** From 1. */
  public int bestRound() {
    return travelSeconds.indexOf(Collections.min(travelSeconds)) + 1;
  }
}
