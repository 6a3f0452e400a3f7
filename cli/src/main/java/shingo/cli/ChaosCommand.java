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
import shingo.agent.Controllers;
import shingo.sim.chaos.Chaos;
import shingo.sim.chaos.Findings;
import shingo.sim.chaos.Parts;
import shingo.sim.report.ChaosReport;

@CommandLine.Command(
    name = "chaos",
    description = "Run the agents under drawn faults, and check safety and recovery.")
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

  @Option(
      names = "--controller",
      paramLabel = "NAME",
      completionCandidates = ControllerNames.class,
      description = "One of ${COMPLETION-CANDIDATES} (cop).")
  String controller = "cop";

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin FaultOptions faults = new FaultOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    FlagChecks.within("--runs", runs, 1, MAX_RUNS);
    var chaos =
        new Chaos(
            scenario.load(faults.addTo(conditions.flags()), null),
            Controllers.named(controller),
            Parts.REAL);
    return output.perform(
        progress -> {
          Findings findings = chaos.run(seed, runs, output.threads, progress);
          var report = new ChaosReport(findings, replayed());
          return new OutputOptions.Report(
              report.json(),
              report.table(),
              List.of(),
              findings.failures() == 0
                  ? null
                  : findings.failures() + " of " + runs + " runs failed a check.");
        });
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
