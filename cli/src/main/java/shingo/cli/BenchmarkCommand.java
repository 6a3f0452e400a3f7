package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;
import shingo.files.input.BadInputException;
import shingo.sim.scenario.Scenario;
import shingo.studies.speed.SumoBenchmark;
import shingo.studies.speed.SumoBenchmarkReport;

/** {@code shingo benchmark} times whole runs beside SUMO alone. */
@CommandLine.Command(
    name = "benchmark",
    description = "Time whole runs beside `sumo` alone, on the same scenario.",
    footer = "  shingo benchmark grid:5x5 --duration 600")
final class BenchmarkCommand implements Runnable {
  private static final int MAX_REPEATS = 99;

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--controllers",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = ControllerNames.class,
      description = "Any of ${COMPLETION-CANDIDATES} (fixed,cop).")
  List<String> controllers = List.of("fixed", "cop");

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Time each process so often, and give the median (1).")
  int repeats = 1;

  @Mixin Printer printer = new Printer();

  @Override
  public void run() {
    FlagChecks.within("--repeats", repeats, 1, MAX_REPEATS);
    List<ControllerKind> kinds = ControllerNames.kinds(controllers);
    Scenario loaded = scenario.load(new Flags(), null);
    if (scenario.duration != null && loaded.source() instanceof Scenario.InSumo) {
      throw new BadInputException(
          "--duration would stop only Shingo's vehicles, and not those of SUMO alone. Shorten the demand in "
              + scenario.name()
              + ".");
    }
    List<String> run = new ArrayList<>(List.of(Main.class.getName(), "run"));
    run.addAll(scenario.arguments());
    CommandLine line = requireNonNull(command).commandLine();
    var report =
        new SumoBenchmarkReport(
            SumoBenchmark.of(
                loaded,
                run,
                kinds,
                repeats,
                name -> line.getErr().println("Timing " + name + "...")));
    printer.print(report.json(), report.table());
  }
}
