package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;
import shingo.sim.chaos.Chaos;
import shingo.sim.chaos.Findings;
import shingo.sim.chaos.Parts;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.plugin.Catalogue;
import shingo.sim.report.ChaosReport;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.view.Report;
import shingo.sim.view.Reports;
import shingo.sim.view.Studio;

@CommandLine.Command(
    name = "chaos",
    description = "Run the agents under drawn faults, and check safety and recovery.",
    footer = "  shingo chaos grid:3x3 --runs 200")
final class ChaosCommand implements Callable<Integer> {
  private static final int MAX_RUNS = 1_000_000;
  private static final Set<String> NOT_REPLAYED =
      Set.of("--runs", "--seed", "--fault", "--faults", "--json", "--out", "--threads");

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "How many, each with its own seed (100).")
  int runs = 100;

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (1).")
  long seed = 1;

  @Mixin ControllerOption controller = new ControllerOption("cop");

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin FaultOptions faults = new FaultOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    FlagChecks.within("--runs", runs, 1, MAX_RUNS);
    var chaos =
        new Chaos(
            scenario.load(faults.addTo(conditions.flags()), null), controller.kind(), Parts.REAL);
    return output.perform(
        progress -> {
          Findings findings = chaos.run(seed, runs, output.threads, progress);
          var report = new ChaosReport(findings, replayed());
          return new OutputOptions.Output(
              report.json(),
              report.table(),
              () -> page(chaos, report),
              List.of(),
              findings.failures() == 0
                  ? null
                  : findings.failures() + " of " + runs + " runs failed a check.");
        });
  }

  /** Shows the first failure, or else the first seed's whole run beside the fixed plan. */
  private Report page(Chaos chaos, ChaosReport report) {
    Studio studio = output.studio();
    List<Findings.Failure> failed = report.findings().failed();
    if (!failed.isEmpty()) {
      studio.firstSeed(List.of(chaos.spec(failed.get(0).seed()))).forEach(chaos::repeat);
      return Reports.chaos(report, List.of(), studio.films());
    }
    List<ControllerKind> kinds =
        Stream.of(controller.name, "fixed").distinct().map(Catalogue::named).toList();
    try (var simulator = new Simulator(output.threads)) {
      List<RunResult> whole =
          simulator.runAll(
              studio.firstSeed(RunSpec.each(chaos.spec(seed).scenario(), kinds, List.of(seed))),
              share -> {});
      return Reports.chaos(report, Summary.byController(whole), studio.films());
    }
  }

  /** This command, with the flags that shape a run. */
  private List<String> replayed() {
    List<String> words = new ArrayList<>(List.of("shingo", "chaos", scenario.name));
    for (OptionSpec option :
        requireNonNull(command).commandLine().getParseResult().matchedOptionsSet()) {
      String name = option.longestName();
      if (NOT_REPLAYED.contains(name)) {
        continue;
      }
      if (option.arity().max() == 0) {
        words.add(name);
      } else {
        option.originalStringValues().forEach(value -> words.addAll(List.of(name, value)));
      }
    }
    return words;
  }
}
