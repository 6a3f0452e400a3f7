package shingo.studies.swirl;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import shingo.agent.Controllers;
import shingo.agent.wave.WaveFinder;
import shingo.road.signal.Program;
import shingo.sim.harness.ParallelTasks;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.studies.routing.RoutableDemand;
import shingo.studies.routing.RouteSearch;
import shingo.studies.routing.RouteSettings;
import shingo.studies.routing.SumoTools;

/** Makes each run of the experiment once, for whichever thread first asks for it. */
final class IslandRuns {
  private static final int MOST_LOOPS = 6;

  private record Key(String what, SetUp setUp, long seed) {}

  private final IslandSize size;
  private final IslandScenarios scenarios;
  private final Simulator simulator;
  private final WaveTimer timer;
  private final Map<Key, CompletableFuture<Map<String, Program>>> plans = new ConcurrentHashMap<>();
  private final Map<Key, CompletableFuture<RouteSearch>> searches = new ConcurrentHashMap<>();
  private final Map<Key, CompletableFuture<RunResult>> results = new ConcurrentHashMap<>();
  private final Map<Key, CompletableFuture<List<Double>>> inSumo = new ConcurrentHashMap<>();

  IslandRuns(IslandSize size, IslandScenarios scenarios, Simulator simulator, WaveTimer timer) {
    this.size = size;
    this.scenarios = scenarios;
    this.simulator = simulator;
    this.timer = timer;
  }

  private static <T> T once(Map<Key, CompletableFuture<T>> made, Key key, Supplier<T> make) {
    var own = new CompletableFuture<T>();
    if (made.putIfAbsent(key, own) == null) {
      own.completeAsync(make, Runnable::run);
    }
    return ParallelTasks.get(requireNonNull(made.get(key)));
  }

  private Scenario scenario(SetUp setUp, long seed) {
    return scenarios
        .withTrips(setUp.trips(), seed)
        .gridRunning(
            setUp.signals().fromDemand()
                ? programsFromDemand(setUp, seed)
                : scenarios.programs(setUp.signals()));
  }

  /** The demand is that of GreenDrive under synchronized signals, whatever the routes are later. */
  private Map<String, Program> programsFromDemand(SetUp setUp, long seed) {
    SetUp guided =
        SetUp.of(size, setUp.signals(), RouteSettings.Method.GREEN_DRIVE).withTrips(setUp.trips());
    SetUp before = guided.with(Signals.SYNCHRONIZED);
    return once(
        plans,
        new Key("plan", guided, seed),
        () -> {
          boolean closed = setUp.signals() != Signals.TIMED_WAVE;
          List<List<String>> ways =
              setUp.signals() == Signals.FOUND_SWIRL
                  ? WaveFinder.byDemand(
                      demand(before, seed).graph(), search(before, seed).best(), true, MOST_LOOPS)
                  : closed ? scenarios.loops() : scenarios.avenues();
          return onBestRoutes(
              before,
              seed,
              routed -> timer.time(routed, ways, closed, seed).programs(routed.map()));
        });
  }

  private RoutableDemand demand(SetUp setUp, long seed) {
    return RoutableDemand.of(scenario(setUp, seed), seed);
  }

  private <T> T onBestRoutes(SetUp setUp, long seed, Function<Scenario, T> use) {
    return demand(setUp, seed).with(search(setUp, seed).best(), use);
  }

  RouteSearch search(SetUp setUp, long seed) {
    return once(
        searches,
        new Key("search", setUp, seed),
        () -> RouteSearch.underOwnPlans(demand(setUp, seed), setUp.routing(), share -> {}));
  }

  /** A whole run on the set-up's best routes, with the guard and the audit. */
  RunResult run(String controller, SetUp setUp, long seed) {
    return once(
        results,
        new Key(controller, setUp, seed),
        () ->
            onBestRoutes(
                    setUp,
                    seed,
                    routed ->
                        simulator.run(
                            new RunSpec(routed, Controllers.named(controller), seed, false),
                            share -> {}))
                .named(controller.equals("fixed") ? setUp.signals().key : controller));
  }

  /** The mean length of its best routes. */
  double lengthM(SetUp setUp, long seed) {
    var graph = demand(setUp, seed).graph();
    List<int[]> routes = search(setUp, seed).best();
    return routes.stream().flatMapToInt(Arrays::stream).mapToDouble(graph::lengthM).sum()
        / routes.size();
  }

  /** The mean travel time of its best routes, when SUMO drives them. */
  double secondsInSumo(SumoTools sumo, SetUp setUp, long seed) {
    return once(
            inSumo,
            new Key("sumo", setUp, seed),
            () -> onBestRoutes(setUp, seed, routed -> List.of(sumo.travelSeconds(routed, seed))))
        .get(0);
  }

  /** The mean travel time in each round of SUMO's own assignment. */
  List<Double> duaIterate(SumoTools sumo, SetUp setUp, long seed) {
    return once(
        inSumo,
        new Key("duaIterate", setUp, seed),
        () -> sumo.duaIterate(scenario(setUp, seed), seed, size.rounds()));
  }
}
