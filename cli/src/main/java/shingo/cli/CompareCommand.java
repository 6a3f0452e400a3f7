package shingo.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.sim.harness.RunSpec;
import shingo.sim.report.Json;
import shingo.sim.report.Tables;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Scenario;

@CommandLine.Command(
    name = "compare",
    description = "Run controllers on the same vehicles, and give means with 95 %% intervals.")
final class CompareCommand implements Callable<Integer> {
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--controllers",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = ControllerNames.class,
      description = "Any of ${COMPLETION-CANDIDATES} (cop,fixed).")
  List<String> controllers = List.of("cop", "fixed");

  @Option(
      names = "--seeds",
      split = ",",
      paramLabel = "N",
      description = "One run of each controller for each (1,2,3).")
  List<Long> seeds = List.of(1L, 2L, 3L);

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    List<ControllerKind> kinds =
        OutputOptions.distinct("--controllers", controllers).stream()
            .map(Controllers::named)
            .toList();
    List<Long> each = OutputOptions.distinct("--seeds", seeds);
    Scenario loaded = scenario.load(conditions.flags(), null);
    List<RunSpec> specs =
        kinds.stream()
            .flatMap(kind -> each.stream().map(seed -> new RunSpec(loaded, kind, seed, false)))
            .toList();
    return output.perform(
        (simulator, progress) -> {
          List<RunResult> runs = simulator.runAll(specs, progress);
          List<Summary> summaries = Summary.byController(runs);
          return new OutputOptions.Report(Json.of(summaries), Tables.of(summaries), runs);
        });
  }
}
