package shingo.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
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
    Scenario scenario = retiming.scenario;
    aim = retiming.aim();
    try (var own = new TrialScenario(scenario, Map.of(), retiming.drawnRoutes);
        var trial =
            new TrialScenario(scenario, retiming.changed(retiming.after), retiming.drawnRoutes)) {
      Scenario retimed = trial.scenario;
      // The longest runs go first, so that no core is left idle at the end.
      List<RunSpec> specs =
          new ArrayList<>(RunSpec.each(retimed, List.of(Controllers.named("cop")), seeds));
      specs.addAll(
          RunSpec.each(retimed.labelled(RETIMED), List.of(Controllers.named("fixed")), seeds));
      specs.addAll(RunSpec.each(own.scenario, List.of(Controllers.named("fixed")), seeds));
      List<RunResult> made = simulator.runAll(specs, progress);
      made.subList(seeds.size(), 2 * seeds.size()).forEach(run -> runs.add(run.named(RETIMED)));
      runs.addAll(made.subList(0, seeds.size()));
      runs.addAll(made.subList(2 * seeds.size(), made.size()));
    }
  }

  /** Those of the new plans, then of {@code cop}, and then of the own plans. */
  public List<RunResult> runs() {
    return runs;
  }

  List<Summary> summaries() {
    return Summary.byController(runs);
  }

  /**
   * Whether the objective is clearly lower, the delay not clearly higher, and no more are stranded.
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
        && retimed.mean().get(Figure.UNFINISHED)
            <= comparison.baseline().mean().get(Figure.UNFINISHED);
  }
}
