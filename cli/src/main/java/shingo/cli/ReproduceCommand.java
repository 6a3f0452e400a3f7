package shingo.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.road.input.BadInputException;
import shingo.sim.experiment.EmissionCop;
import shingo.sim.experiment.Reproduction;
import shingo.sim.report.Json;
import shingo.sim.report.Tables;
import shingo.sim.view.Reports;
import shingo.sim.view.Studio;

@CommandLine.Command(
    name = "reproduce",
    description = "Run a paper's experiments, and show its findings beside ours.",
    footer = "  shingo reproduce emission-cop --out results")
final class ReproduceCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NAME", description = "The paper: " + EmissionCop.NAME + ".")
  String name = "";

  @Option(
      names = "--seeds",
      split = ",",
      paramLabel = "N",
      description = "One run of each case for each (1,2,3).")
  List<Long> seeds = List.of(1L, 2L, 3L);

  @Option(
      names = "--duration",
      paramLabel = "S",
      description = "How long vehicles keep coming in each run (3600).")
  @Nullable String duration;

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    if (!name.equals(EmissionCop.NAME)) {
      throw new BadInputException(
          "there is no experiment \"" + name + "\". Choose " + EmissionCop.NAME + ".");
    }
    List<Long> each = OutputOptions.distinct("--seeds", seeds);
    Studio studio = output.studio();
    return output.perform(
        (simulator, progress) -> {
          Reproduction reproduction =
              EmissionCop.run(
                  simulator,
                  each,
                  new Flags().add("--duration", "demand.duration-s", duration).list(),
                  studio,
                  progress);
          return new OutputOptions.Output(
              Json.of(reproduction),
              Tables.of(reproduction),
              () -> Reports.reproduction(reproduction, studio.films()),
              List.of());
        });
  }
}
