package shingo.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.report.OutputFolder;
import shingo.sim.scenario.SumoExport;

/** {@code shingo export} writes a grid as a SUMO scenario. */
@CommandLine.Command(
    name = "export",
    description = "Write a grid as a SUMO scenario: the same roads, vehicles, step and fixed plan.",
    footer = "  shingo export grid:3x3 --to exported")
final class ExportCommand implements Runnable {
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "Where scenario.sumocfg and its files go.")
  Path to = Path.of("");

  @Option(names = "--seed", paramLabel = "N", description = "Picks the vehicles, as in `run` (1).")
  long seed = 1;

  @Mixin Printer printer = new Printer();

  @Override
  public void run() {
    new OutputFolder(to).write(SumoExport.files(scenario.load(new Flags(), null), seed));
    String written = to.resolve("scenario.sumocfg").toString();
    printer.print(
        JsonNodeFactory.instance.objectNode().put("sumocfg", written).toString(), written + "\n");
  }
}
