package shingo.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import shingo.agent.Controllers;
import shingo.agent.site.Site;
import shingo.agent.wave.WaveFinder;
import shingo.agent.wave.WavePlan;
import shingo.road.route.RoadGraph;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Scenario;
import shingo.timing.demand.DemandFlows;
import shingo.timing.demand.Flows;
import shingo.timing.search.WaveSearch;

/** Loops or corridors where a scenario's demand is heaviest, timed for it and tried on it. */
public record FoundWaves(Scenario scenario, WavePlan plan, boolean closed, long seed) {
  private static final int CHECKED_SEEDS = 3;

  /** The runs that were made, with those of the own plans first. */
  public record Check(List<Summary> runs) {
    /** Whether none has more delay than the own plans, strands more vehicles, or was unsafe. */
    public boolean passed() {
      Figures own = runs.get(0).mean();
      return runs.stream()
          .skip(1)
          .map(Summary::mean)
          .allMatch(
              mean ->
                  mean.get(Figure.DELAY) <= own.get(Figure.DELAY)
                      && mean.get(Figure.UNFINISHED) <= own.get(Figure.UNFINISHED)
                      && mean.get(Figure.SAFETY_VIOLATIONS) == 0);
    }
  }

  /**
   * Up to so many, along these routes of the scenario's vehicles. None if they take no such way.
   */
  public static Optional<FoundWaves> of(
      Scenario scenario, List<int[]> routes, boolean closed, int count, long seed) {
    List<List<String>> ways =
        WaveFinder.byDemand(new RoadGraph(scenario.map()), routes, closed, count);
    return ways.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new FoundWaves(scenario, search(scenario, seed).best(ways, closed), closed, seed));
  }

  /** Times waves for the flows of a scenario's demand. */
  public static WaveSearch search(Scenario scenario, long seed) {
    List<Site> sites = Flows.sites(scenario.map());
    return new WaveSearch(
        scenario.map(),
        sites,
        scenario.conditions().agents(),
        DemandFlows.of(scenario, sites, seed));
  }

  /**
   * Runs the waves as a fixed plan, and then under the agents, since the queue model knows no
   * spillback. It stops at the first that fails.
   *
   * @param named loads the scenario with the waves of a plan as its own
   */
  public Check check(
      Simulator simulator, Function<WavePlan, Scenario> named, DoubleConsumer progress) {
    List<Summary> runs = new ArrayList<>();
    DoubleConsumer third = share -> progress.accept((runs.size() + share) / 3);
    // Both go through the same files, so that they differ in nothing but the plans.
    try (var own = new TrialScenario(scenario, Map.of(), null);
        var timed = new TrialScenario(scenario, plan.programs(scenario.map()), null)) {
      runs.add(run(simulator, own.scenario, "fixed", "fixed", third));
      runs.add(run(simulator, timed.scenario, "fixed", "waves", third));
    }
    if (new Check(runs).passed()) {
      String controller = closed ? "green-swirl" : "green-wave";
      runs.add(run(simulator, named.apply(plan), controller, controller, third));
    }
    return new Check(runs);
  }

  private Summary run(
      Simulator simulator, Scenario on, String controller, String name, DoubleConsumer progress) {
    List<RunSpec> specs =
        RunSpec.each(
            on.labelled(name),
            List.of(Controllers.named(controller)),
            LongStream.range(seed, seed + CHECKED_SEEDS).boxed().toList());
    return new Summary(
        simulator.runAll(specs, progress).stream().map(run -> run.named(name)).toList());
  }
}
