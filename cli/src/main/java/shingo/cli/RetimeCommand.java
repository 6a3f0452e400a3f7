package shingo.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.files.input.BadInputException;
import shingo.files.memory.AgentMemory;
import shingo.files.memory.MemoryFolder;
import shingo.files.settings.SettingsWarnings;
import shingo.report.OutputFolder;
import shingo.sim.harness.Simulator;
import shingo.sim.scenario.Scenario;
import shingo.timing.PlanCheck;
import shingo.timing.RetimeReport;
import shingo.timing.Retiming;
import shingo.timing.sumo.ScenarioFiles;

/** {@code shingo retime} searches a better fixed plan, checks it, and writes its timing sheet. */
@CommandLine.Command(
    name = "retime",
    description =
        "Search a better fixed plan, check it in the simulator, and write its timing sheet.",
    footer = {
      "  shingo retime UTDF.csv counts.csv --to retimed",
      "  shingo retime town.sumocfg --memory learned --lock 12 --to retimed"
    })
final class RetimeCommand implements Callable<Integer> {
  private static final int SHORTEST_CYCLE_SECONDS = 20;
  private static final int LONGEST_CYCLE_SECONDS = 300;
  private static final List<String> WRITTEN =
      List.of(ScenarioFiles.CONFIG, Retiming.PLANS, ScenarioFiles.ROUTES, "UTDF.csv", "timing.csv");

  /** Clockwise from north, by eighths of a turn. */
  private static final List<String> DIRECTIONS =
      List.of(
          "north|nb",
          "northeast|ne",
          "east|eb",
          "southeast|se",
          "south|sb",
          "southwest|sw",
          "west|wb",
          "northwest|nw");

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "Where timing.csv, report.html and the retimed scenario go.")
  Path to = Path.of("");

  @Option(
      names = "--lock",
      split = ",",
      paramLabel = "SIGNAL",
      description = "Signals that keep their plans. The others fit round them.")
  List<String> locked = List.of();

  @Option(
      names = "--cycle",
      paramLabel = "S",
      description = "Lock the common cycle (the best from 40 to 150 s).")
  @Nullable Integer cycle;

  @Option(
      names = "--favour",
      paramLabel = "DIRECTION",
      description = "Through traffic that counts twice, such as east, EB or northwest.")
  @Nullable String favour;

  @Option(
      names = "--memory",
      paramLabel = "DIR",
      description =
          "Time for the flows that agents have learned in this folder, and not for the demand.")
  @Nullable Path memory;

  @Option(
      names = "--seeds",
      preprocessor = SeedRanges.class,
      split = ",",
      paramLabel = "N",
      description = "The seeds of the check, which the search has not seen (101,102,103).")
  List<Long> seeds = List.of(101L, 102L, 103L);

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    if (OutputOptions.distinct("--seeds", seeds).size() < 2
        || seeds.contains(Retiming.SEARCH_SEED)) {
      throw new BadInputException(
          "--seeds is " + seeds + ". An interval needs two or more, and 0 is the search's own.");
    }
    if (output.out != null) {
      throw new BadInputException(
          "retime writes everything to the folder of --to. Leave out --out.");
    }
    output.out = to;
    OutputFolder.requireWritable(to);
    var choices =
        new Retiming.Choices(
            locked,
            cycle == null
                ? OptionalInt.empty()
                : OptionalInt.of(
                    FlagChecks.within(
                        "--cycle", cycle, SHORTEST_CYCLE_SECONDS, LONGEST_CYCLE_SECONDS)),
            favour == null ? OptionalDouble.empty() : OptionalDouble.of(headingDeg(favour)),
            memory == null ? AgentMemory.NONE : MemoryFolder.readOnly(memory),
            scenario.importing.period());
    scenario.periodHasOtherUse = memory != null;
    Scenario loaded = scenario.load(conditions.flags(), null);
    WRITTEN.forEach(name -> scenario.output(to.resolve(name), loaded));
    Retiming retiming = search(loaded, choices);
    output.describe(scenario, loaded, conditions.flags(), new FaultOptions());
    return output.perform(
        (simulator, progress) -> {
          var check = new PlanCheck(retiming, seeds, simulator, progress);
          var report = new RetimeReport(retiming, check);
          return new OutputOptions.Output(
              report.json(),
              report.text(),
              report::page,
              List.of(),
              OutputOptions.unsafe(check.runs()),
              () -> report.files(to, scenario.source().imported()),
              check.runs());
        });
  }

  private Retiming search(Scenario loaded, Retiming.Choices choices) {
    try (var simulator = new Simulator(output.checkedThreads())) {
      return new Retiming(
          loaded,
          scenario.source().imported(),
          scenario.source().notes(loaded.map()),
          choices,
          simulator,
          SettingsWarnings::give);
    }
  }

  private static double headingDeg(String direction) {
    String word = direction.toLowerCase(Locale.ROOT).replaceAll("bound$|-", "");
    return 45.0
        * IntStream.range(0, DIRECTIONS.size())
            .filter(i -> word.matches(DIRECTIONS.get(i)))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--favour is "
                            + direction
                            + ". Give a direction of travel, such as east, EB or northwest."));
  }
}
