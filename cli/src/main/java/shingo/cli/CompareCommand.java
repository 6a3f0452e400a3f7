package shingo.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;
import shingo.report.Json;
import shingo.report.ResultsCsv;
import shingo.report.Tables;
import shingo.report.page.ReplayRecorder;
import shingo.report.page.Reports;
import shingo.sim.harness.RunSpec;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;
import shingo.sim.scenario.Scenario;

/** {@code shingo compare} runs several controllers on the same vehicles, over several seeds. */
@CommandLine.Command(
    name = "compare",
    description = "Run controllers on the same vehicles, and give means with 95 %% intervals.",
    footer = "  shingo compare grid:2x5 --controllers cop,actuated,fixed --out results")
final class CompareCommand implements Callable<Integer> {
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--controllers",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = ControllerNames.class,
      description =
          "Any of ${COMPLETION-CANDIDATES}, a plug-in's, or 'exec:COMMAND'. LABEL=NAME renames one in results (cop,fixed).")
  List<String> controllers = List.of("cop", "fixed");

  @Option(
      names = "--seeds",
      preprocessor = SeedRanges.class,
      split = ",",
      paramLabel = "N",
      description = "One run of each controller for each, as in 1-10,15 (1,2,3).")
  List<Long> seeds = List.of(1L, 2L, 3L);

  @Option(
      names = "--sweep",
      paramLabel = "NAME=VALUES",
      description =
          "Compare at each value of a setting: loss=0:1:0.1, faults.0.delay-ms=0,500 or param.KEY=1,2.")
  @Nullable String sweep;

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin FaultOptions faults = new FaultOptions();
  @Mixin MemoryOption memory = new MemoryOption();

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    if (sweep != null) {
      return sweep(SweepOption.parse(sweep, flags()));
    }
    ReplayRecorder recorder = output.recorder();
    Scenario loaded = scenario.load(flags(), null).with(memory.readOnly());
    output.describe(scenario, loaded, flags(), faults);
    List<RunSpec> specs = recorder.firstSeed(specs(loaded));
    output.describe(specs);
    return output.perform(
        (simulator, progress) -> {
          List<RunResult> runs = simulator.runAll(specs, progress);
          List<Summary> summaries = Summary.byController(runs);
          return new OutputOptions.Output(
              Json.of(summaries),
              Tables.of(summaries),
              () -> Reports.comparison(summaries, recorder.replays()),
              runs);
        });
  }

  private int sweep(SweepOption swept) {
    ReplayRecorder recorder = output.recorder();
    int shown = swept.values().size() / 2;
    List<RunSpec> specs = new ArrayList<>();
    for (int step = 0; step < swept.values().size(); step++) {

      String value = swept.values().get(step);
      List<RunSpec> own =
          specs(
              scenario
                  .load(swept.addTo(flags(), value), null)
                  .with(memory.readOnly())
                  .labelled(swept.setting() + "=" + value));
      specs.addAll(step == shown ? recorder.firstSeed(own) : own);
    }
    output.provenance =
        output
            .describe(
                scenario,
                specs.get(0).scenario(),
                swept.addTo(flags(), swept.values().get(0)),
                faults)
            .swept(swept.setting(), swept.values());
    output.describe(specs);
    return output.perform(
        (simulator, progress) -> {
          List<RunResult> runs = simulator.runAll(specs, progress);
          int each = runs.size() / swept.values().size();
          List<Sweep.Step> steps = new ArrayList<>();
          for (String value : swept.values()) {
            int first = steps.size() * each;
            steps.add(
                new Sweep.Step(value, Summary.byController(runs.subList(first, first + each))));
          }
          var result = new Sweep(swept.setting(), steps);

          return new OutputOptions.Output(
              Json.of(result),
              Tables.sweep(result),
              () -> Reports.sweep(result, steps.get(shown), recorder.replays()),
              List.of(),
              OutputOptions.unsafe(runs),
              () -> Map.of("sweep.csv", ResultsCsv.sweep(result)),
              runs);
        });
  }

  private Flags flags() {
    return faults.addTo(conditions.flags());
  }

  private List<RunSpec> specs(Scenario loaded) {
    List<ControllerKind> kinds = ControllerNames.kinds(controllers);
    List<Long> each = OutputOptions.distinct("--seeds", seeds);
    return RunSpec.each(loaded, kinds, each);
  }
}
