package shingo.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.files.settings.SettingsWarnings;
import shingo.report.Json;
import shingo.report.OutputFile;
import shingo.report.OutputFolder;
import shingo.road.sumo.SumoConfig;
import shingo.timing.sumo.ScenarioFiles;
import shingo.timing.utdf.CountSheets;

/** {@code shingo import} turns an engineer's files into a SUMO scenario. */
@CommandLine.Command(
    name = "import",
    description =
        "Turn Synchro's UTDF with any count sheets, or CityFlow's files, into a SUMO scenario.",
    footer = {
      "  shingo import UTDF.csv counts.csv --period 7:00-8:00 --to town",
      "  shingo import roadnet.json flow.json --to town"
    })
final class ImportCommand implements Runnable {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A UTDF file and any count sheets, or a road network and its flows.")
  List<String> files = List.of();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "Where scenario.sumocfg and its files go.")
  Path to = Path.of("");

  @Mixin ImportOptions options = new ImportOptions();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the vehicles that make the volumes (1).")
  long seed = 1;

  @Mixin Printer printer = new Printer();

  @Override
  public void run() {
    FlagChecks.needs(options.period != null, "--period", files.size() > 1, "a count sheet");
    var folder = new OutputFolder(to);
    Map<String, String> texts = options.read(files, seed).files();
    texts
        .keySet()
        .forEach(
            name ->
                new OutputFile(to.resolve(name)).apartFrom(files.stream().map(Path::of).toList()));
    folder.write(texts);
    Path written = to.resolve(ScenarioFiles.CONFIG);
    SumoConfig config = SumoConfig.read(written);
    int signals = config.readMap().signals().size();
    long vehicles =
        requireNonNull(texts.get(ScenarioFiles.ROUTES))
            .lines()
            .filter(line -> line.contains("<vehicle "))
            .count();
    var period = new CountSheets.Span(config.beginMs(), config.endMs().orElseThrow());
    ObjectNode json =
        Json.versioned()
            .put("sumocfg", written.toString())
            .put("signals", signals)
            .put("vehicles", vehicles)
            .put("begin_s", period.fromMs() / 1000)
            .put("end_s", period.toMs() / 1000);
    SettingsWarnings.given().forEach(json.putArray("warnings")::add);
    printer.print(
        json.toString(),
        written + ": " + signals + " signals, and " + vehicles + " vehicles in " + period + ".\n");
  }
}
