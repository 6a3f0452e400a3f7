package shingo.cli;

import java.nio.file.Path;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.wave.WavePlan;
import shingo.files.input.BadInputException;
import shingo.report.OutputFile;
import shingo.report.WaveReport;
import shingo.sim.harness.Simulator;
import shingo.sim.scenario.Scenario;
import shingo.sim.traci.SumoCommand;
import shingo.studies.routing.RoutableDemand;
import shingo.timing.FoundWaves;

/** {@code shingo waves} prints a plan of green waves or swirls. */
@CommandLine.Command(
    name = "waves",
    description =
        "Show the plan of green-swirl or green-wave, find loops from the demand, and export the plan to SUMO.",
    footer = {
      "  shingo waves grid:4x4 --loop r0c0,r3c0,r3c3,r0c3 --to swirl.add.xml",
      "  shingo waves town.sumocfg --find 3"
    })
final class WavesCommand implements Runnable {
  /** The controllers that have waves. */
  enum Kind {
    GREEN_SWIRL,
    GREEN_WAVE
  }

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--controller",
      paramLabel = "NAME",
      description = "green-swirl or green-wave (green-swirl, unless a --corridor is named).")
  @Nullable String controller;

  @Option(
      names = "--find",
      paramLabel = "N",
      description =
          "Find up to so many loops, or corridors, where the demand is heaviest, and try them on it.")
  @Nullable Integer find;

  @Option(names = "--seed", paramLabel = "N", description = "Picks that demand, as in `run` (1).")
  long seed = 1;

  @Option(
      names = "--to",
      paramLabel = "FILE",
      description = "Write the plans as a SUMO additional file.")
  @Nullable Path to;

  @Mixin WaveOptions waves = new WaveOptions();

  @Mixin Printer printer = new Printer();

  @Override
  public void run() {
    boolean swirl =
        controller == null
            ? waves.corridors == null
            : FlagChecks.choice("--controller", controller, Kind.values()) == Kind.GREEN_SWIRL;
    Scenario loaded = scenario.load(waves.addTo(new Flags()), null);
    OutputFile file = to == null ? null : scenario.output(to, loaded);
    String name = swirl ? "green-swirl" : "green-wave";
    WaveReport report;
    if (find == null) {
      WavePlan plan = WavePlan.of(loaded.map(), loaded.conditions().agents().waves(), swirl);
      // A plan that is written has no agents to fit its splits, so they are fitted to the demand.
      plan = file == null ? plan : FoundWaves.search(loaded, seed).fitted(plan);
      report = new WaveReport(loaded.name(), loaded.map(), name, plan);
    } else {
      FoundWaves found = find(loaded, swirl, FlagChecks.within("--find", find, 1, 50));
      report = tried(found, name);
    }
    if (file != null) {
      file.write(report.additional());
    }
    printer.print(report.json(), report.text());
  }

  private WaveReport tried(FoundWaves found, String name) {
    Scenario loaded = found.scenario();
    if (loaded.source() instanceof Scenario.InSumo && SumoCommand.program("sumo").isEmpty()) {
      printer.warn(
          "SUMO is not installed, so these waves were not tried. They may be worse than the own plan.");
      return new WaveReport(loaded.name(), loaded.map(), name, found.plan());
    }
    try (var simulator = new Simulator(Runtime.getRuntime().availableProcessors());
        ProgressBar bar = OutputOptions.bar()) {
      FoundWaves.Check check = found.check(simulator, this::along, OutputOptions.steps(bar));
      return new WaveReport(
          loaded.name(), loaded.map(), name, found.plan(), check.runs(), check.passed());
    }
  }

  private FoundWaves find(Scenario loaded, boolean swirl, int count) {
    return FoundWaves.of(loaded, RoutableDemand.of(loaded, seed).routes(), swirl, count, seed)
        .orElseThrow(
            () ->
                new BadInputException(
                    loaded.name()
                        + ": Shingo found none, since its demand takes no "
                        + (swirl
                            ? "loop of three signals. Try --controller green-wave."
                            : "two signals in a straight line.")));
  }

  /** The scenario as `run` loads it with the flags that are printed for a plan. */
  private Scenario along(WavePlan plan) {
    WaveOptions printed = waves.along(plan.named(), plan.cycleSeconds());
    return scenario.load(printed.addTo(new Flags()), null);
  }
}
