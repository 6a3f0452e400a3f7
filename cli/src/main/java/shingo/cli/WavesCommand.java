package shingo.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.Site;
import shingo.agent.site.WaveSettings;
import shingo.agent.wave.WaveFinder;
import shingo.agent.wave.WavePlan;
import shingo.report.OutputFile;
import shingo.report.WaveReport;
import shingo.road.input.BadInputException;
import shingo.sim.scenario.Scenario;
import shingo.studies.routing.RoutableDemand;
import shingo.timing.demand.DemandFlows;
import shingo.timing.demand.Flows;

/** {@code shingo waves} prints a plan of green waves or swirls. */
@CommandLine.Command(
    name = "waves",
    description =
        "Show the plan of green-swirl or green-wave, find loops from the demand, and export the plan to SUMO.",
    footer = {
      "  shingo waves grid:4x4 --loop r0c0,r3c0,r3c3,r0c3 --to swirl.add.xml",
      "  shingo waves examples/manhattan.conf --find 3"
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
      description = "Find up to so many loops, or corridors, where the demand is heaviest.")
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
    WaveSettings settings = loaded.conditions().agents().waves();
    if (find != null) {
      RoutableDemand demand = RoutableDemand.of(loaded, seed);
      List<List<String>> found =
          WaveFinder.byDemand(
              demand.graph(), demand.routes(), swirl, FlagChecks.within("--find", find, 1, 50));
      if (found.isEmpty()) {
        throw new BadInputException(
            loaded.name()
                + ": its demand takes no "
                + (swirl
                    ? "loop of three signals. Try --controller green-wave."
                    : "two signals in a straight line."));
      }
      settings = settings.along(found, swirl);
    }
    var report =
        new WaveReport(
            loaded.name(),
            loaded.map(),
            swirl ? "green-swirl" : "green-wave",
            fitted(WavePlan.of(loaded.map(), settings, swirl), loaded, file != null));
    if (file != null) {
      file.write(report.additional());
    }
    printer.print(report.json(), report.text());
  }

  /** A plan that is written has no agents to fit its splits, so they are fitted to the demand. */
  private WavePlan fitted(WavePlan plan, Scenario loaded, boolean written) {
    if (!written) {
      return plan;
    }
    List<Site> sites = Flows.sites(loaded.map());
    Flows flows = DemandFlows.of(loaded, sites, seed);
    return plan.with(
        (signal, timetable) ->
            timetable.fitted(
                new SignalModel(sites.get(signal), loaded.conditions().agents()),
                flows.bySignal().get(signal).situation(sites.get(signal), queue -> 1)));
  }
}
