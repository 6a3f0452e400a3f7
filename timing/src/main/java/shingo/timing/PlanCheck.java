package shingo.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import shingo.agent.Controllers;
import shingo.report.Comparison;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Scenario;

/**
 * Runs the own plans, the new ones, and {@code cop} on top of the new ones, all on the same
 * vehicles. The new plans are better only if the intervals bear that out.
 */
public final class PlanCheck {
  private static final String RETIMED = "retimed";

  private final List<RunResult> runs = new ArrayList<>();
  private final Figure aim;

  public PlanCheck(
      Retiming retiming, List<Long> seeds, Simulator simulator, DoubleConsumer progress) {
    aim = retiming.aim();
    List<TrialScenario> trials = new ArrayList<>();
    try {
      List<RunSpec> cop = new ArrayList<>();
      List<RunSpec> retimed = new ArrayList<>();
      List<RunSpec> own = new ArrayList<>();
      for (long seed : seeds) {
        String routes =
            retiming.vehicles == null
                ? null
                : retiming.vehicles.routes(retiming.scenario.map(), seed);
        var before = new TrialScenario(retiming.scenario, Map.of(), routes);
        trials.add(before);
        var after = new TrialScenario(retiming.scenario, retiming.programs(retiming.after), routes);
        trials.add(after);
        cop.add(spec(after.scenario, "cop", seed));
        retimed.add(spec(after.scenario.labelled(RETIMED), "fixed", seed));
        own.add(spec(before.scenario, "fixed", seed));
      }
      // The longest runs go first, so that no core is left idle at the end.
      List<RunResult> made =
          simulator.runAll(Stream.of(cop, retimed, own).flatMap(List::stream).toList(), progress);
      made.subList(seeds.size(), 2 * seeds.size()).forEach(run -> runs.add(run.named(RETIMED)));
      runs.addAll(made.subList(0, seeds.size()));
      runs.addAll(made.subList(2 * seeds.size(), made.size()));
    } finally {
      trials.forEach(TrialScenario::close);
    }
  }

  private static RunSpec spec(Scenario scenario, String controller, long seed) {
    return new RunSpec(scenario, Controllers.named(controller), seed, false).labelled();
  }

  /** Those of the new plans, then of {@code cop}, and then of the own plans. */
  public List<RunResult> runs() {
    return runs;
  }

  List<Summary> summaries() {
    return Summary.byController(runs);
  }

  /**
   * Whether the objective is clearly lower, the delay not clearly higher, no more are stranded, and
   * no light was unsafe.
   */
  boolean better() {
    var comparison = new Comparison(summaries());
    Summary retimed = comparison.first();
    return comparison
            .change(retimed, aim)
            .filter(change -> change.clear() && change.value() < 0)
            .isPresent()
        && comparison
            .change(retimed, Figure.DELAY)
            .filter(change -> change.clear() && change.value() > 0)
            .isEmpty()
        && retimed.mean().get(Figure.SAFETY_VIOLATIONS) == 0
        && retimed.mean().get(Figure.UNFINISHED)
            <= comparison.baseline().mean().get(Figure.UNFINISHED);
  }
}
