package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;
import shingo.report.ChaosReport;
import shingo.report.Provenance;
import shingo.report.page.ReplayRecorder;
import shingo.report.page.Report;
import shingo.report.page.Reports;
import shingo.sim.chaos.ChaosFindings;
import shingo.sim.chaos.ChaosRunner;
import shingo.sim.chaos.TrialComponents;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.plugin.ControllerCatalogue;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Scenario;

/** {@code shingo chaos} checks safety and recovery under random faults. */
@CommandLine.Command(
    name = "chaos",
    description = "Run the agents under drawn faults, and check safety and recovery.",
    footer = "  shingo chaos grid:3x3 --runs 200")
final class ChaosCommand implements Callable<Integer> {
  private static final int MAX_RUNS = 1_000_000;
  private static final int MAX_WARM_UP_SECONDS = 86_400;

  /** A share of 1, but for rounding. */
  private static final double ALWAYS = 1 - 1e-9;

  private static final Set<String> NOT_REPLAYED =
      Set.of(
          "--runs", "--seed", "--warm-up", "--fault", "--faults", "--json", "--out", "--threads");

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "How many, each with its own seed (100).")
  int runs = 100;

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (1).")
  long seed = 1;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      description = "Drawn faults begin after this long. Groups need some minutes to form (60).")
  int warmUpSeconds = ChaosRunner.USUAL_WARM_UP_SECONDS;

  @Mixin ControllerOption controller = new ControllerOption("cop");

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin FaultOptions faults = new FaultOptions();
  @Mixin MemoryOption memory = new MemoryOption();

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    FlagChecks.within("--runs", runs, 1, MAX_RUNS);
    FlagChecks.within("--warm-up", warmUpSeconds, 0, MAX_WARM_UP_SECONDS);
    Flags flags = faults.addTo(conditions.flags());
    Scenario loaded = scenario.load(flags, null).with(memory.readOnly());
    Provenance noted = output.describe(scenario, loaded, flags, faults);
    output.provenance = loaded.conditions().faults().isEmpty() ? noted.withDrawnFaults() : noted;
    var chaos = new ChaosRunner(loaded, controller.kind(), TrialComponents.REAL, warmUpSeconds);
    output.describe(List.of(new RunSpec(loaded, controller.kind(), seed, false)));
    return output.perform(
        progress -> {
          ChaosFindings findings = chaos.run(seed, runs, output.threads, progress);
          findings
              .warnings()
              .forEach(
                  one -> Main.warn(requireNonNull(command).commandLine().getErr(), one.text()));
          var report = new ChaosReport(findings, replayed());
          return new OutputOptions.Output(
              report.json(),
              report.table(),
              () -> page(chaos, report),
              List.of(),
              failure(findings));
        });
  }

  private @Nullable String failure(ChaosFindings findings) {
    if (findings.failures() > 0) {
      return findings.failures() + " of " + runs + " runs failed a check.";
    }
    return controller.kind().plugin() != null && findings.fallbackShare() > ALWAYS
        ? "the controller "
            + controller.kind().label()
            + " never left the map's own plan, so these runs have not tested it. Give it more to hear, or let it decide for itself when it knows enough."
        : null;
  }

  /** Shows the first failure, or else the first seed's whole run beside the fixed plan. */
  private Report page(ChaosRunner chaos, ChaosReport report) {
    ReplayRecorder recorder = output.recorder();
    List<ChaosFindings.Failure> failed = report.findings().failed();
    if (!failed.isEmpty()) {
      recorder.firstSeed(List.of(chaos.spec(failed.get(0).seed()))).forEach(chaos::repeat);
      return Reports.chaos(report, List.of(), recorder.replays());
    }
    ControllerKind kind = controller.kind();
    List<ControllerKind> kinds =
        kind.name().equals("fixed")
            ? List.of(kind)
            : List.of(kind, ControllerCatalogue.named("fixed"));
    try (var simulator = new Simulator(output.threads)) {
      List<RunResult> whole =
          simulator.runAll(
              recorder.firstSeed(RunSpec.each(chaos.scenario(seed), kinds, List.of(seed))),
              share -> {});
      return Reports.chaos(report, Summary.byController(whole), recorder.replays());
    }
  }

  /** This command, with the flags that shape a run. */
  private List<String> replayed() {
    List<String> words = new ArrayList<>(List.of("shingo", "chaos"));
    words.addAll(scenario.names);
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
