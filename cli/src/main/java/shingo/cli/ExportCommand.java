package shingo.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.sim.report.OutputFolder;
import shingo.sim.scenario.SumoExport;

@CommandLine.Command(
    name = "export",
    description = "Write a grid as a SUMO scenario: the same roads, vehicles, step and fixed plan.",
    footer = "  shingo export grid:3x3 --to exported")
final class ExportCommand implements Runnable {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "Where scenario.sumocfg and its files go.")
  Path to = Path.of("");

  @Option(names = "--seed", paramLabel = "N", description = "Picks the vehicles, as in `run` (1).")
  long seed = 1;

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  boolean json;

  @Override
  public void run() {
    new OutputFolder(to).write(SumoExport.files(scenario.load(new Flags(), null), seed));
    String written = to.resolve("scenario.sumocfg").toString();
    requireNonNull(command)
        .commandLine()
        .getOut()
        .println(
            json
                ? JsonNodeFactory.instance.objectNode().put("sumocfg", written).toString()
                : written);
  }
}
