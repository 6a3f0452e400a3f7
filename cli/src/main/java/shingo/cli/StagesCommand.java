package shingo.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;
import shingo.roadside.junction.Junction;
import shingo.sim.scenario.Scenarios;
import shingo.studies.stages.ConflictFile;
import shingo.studies.stages.ConflictTable;
import shingo.studies.stages.StageReport;

/** {@code shingo stages} lists a junction's feasible stages. */
@CommandLine.Command(
    name = "stages",
    description = "List the stages that a junction's conflicts and signal heads allow.",
    footer = {
      "  shingo stages examples/crossroads.csv",
      "  shingo stages town.sumocfg --signal 42 --heads program"
    })
final class StagesCommand implements Runnable {
  private static final int MOST_LISTED = 100_000;

  @Parameters(
      paramLabel = "JUNCTION",
      description = "A conflict table in CSV, a SUMO .net.xml, or any SCENARIO.")
  String source = "";

  @Option(
      names = "--signal",
      paramLabel = "ID",
      description = "On a map: the signal (the only one).")
  @Nullable String signal;

  @Option(
      names = "--heads",
      paramLabel = "link|program|approach",
      description =
          "On a map: a head for each link, for links that the program switches together, or for each approach (link).")
  @Nullable String heads;

  @Option(
      names = "--protected",
      description = "On a map: no foes are green together, even where the program has one yield.")
  boolean onlyProtected;

  @Option(
      names = "--full",
      description =
          "List only those that can take no further green, as is done when all would pass the limit.")
  boolean full;

  @Option(names = "--limit", paramLabel = "N", description = "List at most so many (1000).")
  int limit = 1000;

  @Mixin Printer printer = new Printer();

  @Override
  public void run() {
    FlagChecks.within("--limit", limit, 1, MOST_LISTED);
    StageReport report = Scenarios.namesMap(source) ? ofMap() : ofTable();
    printer.print(report.json(), report.text());
  }

  private StageReport ofTable() {
    if (signal != null || heads != null || onlyProtected) {
      throw new BadInputException(
          "--signal, --heads and --protected are for maps. A table has its heads in a column.");
    }
    return StageReport.of(source, ConflictFile.read(InputFile.path(source)), null, full, limit);
  }

  private StageReport ofMap() {
    RoadMap map = Scenarios.map(source);
    Signal chosen =
        map.signal(
            Junction.choose("--signal", signal, map.signals().stream().map(Signal::name).toList()));
    return StageReport.of(
        source,
        ConflictTable.of(
            chosen,
            heads == null
                ? ConflictTable.Heads.LINK
                : FlagChecks.choice("--heads", heads, ConflictTable.Heads.values()),
            !onlyProtected),
        chosen,
        full,
        limit);
  }
}
