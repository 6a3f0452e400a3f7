package shingo.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.report.Tables;
import shingo.report.Warnings;
import shingo.road.signal.Signal;
import shingo.roadside.junction.Junction;
import shingo.roadside.junction.MapIdentity;
import shingo.roadside.status.UnitReports;
import shingo.sim.harness.RunSpec;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Scenario;
import shingo.studies.bench.BenchReports;
import shingo.studies.bench.BsmFlood;
import shingo.studies.bench.RoadsideBench;

/** {@code shingo rsu-bench} drives roadside units with simulated traffic. */
@CommandLine.Command(
    name = "rsu-bench",
    description = "Start a unit for each signal, and drive them from a world through UDP.",
    footer = "  shingo rsu-bench grid:1x2 --duration 120")
final class RsuBenchCommand implements Callable<Integer> {

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Mixin ControllerOption controller = new ControllerOption("cop");

  @Option(names = "--seed", paramLabel = "N", description = "As for run (1).")
  long seed = 1;

  @Option(names = "--real-time", description = "Run in real time (as fast as it can).")
  boolean realTime;

  @Option(names = "--protobuf", description = "Vehicles send protobuf beacons (BSMs).")
  boolean protobuf;

  @Option(names = "--record", paramLabel = "DIR", description = "Each unit records there.")
  @Nullable Path record;

  @Option(
      names = "--trust",
      paramLabel = "DIR",
      description = "Units verify signatures against this test authority, and its vehicles sign.")
  @Nullable Path trust;

  @Option(names = "--unsigned", description = "With --trust, vehicles do not sign.")
  boolean unsigned;

  @Option(
      names = "--shadow",
      description = "Signals run their own plan, and units estimate what they would gain.")
  boolean shadow;

  @Mixin ConditionOptions conditions = new ConditionOptions();

  @Option(
      names = "--flood",
      paramLabel = "N",
      description = "With no world: send the first unit N BSMs a second, and time its SPaTs.")
  @Nullable Integer flood;

  @Option(names = "--seconds", paramLabel = "S", description = "How long a flood lasts (60).")
  @Nullable Integer seconds;

  @Option(names = "--fresh-ids", description = "Each BSM of a flood has a new id.")
  boolean freshIds;

  @Mixin Printer printer = new Printer();

  @Override
  public Integer call() throws InterruptedException {
    FlagChecks.needs(seconds != null, "--seconds", flood != null, "--flood");
    FlagChecks.needs(freshIds, "--fresh-ids", flood != null, "--flood");
    FlagChecks.needs(unsigned, "--unsigned", trust != null, "--trust");
    if (protobuf && signing() != null) {
      throw new BadInputException(
          "--protobuf beacons cannot be signed. Leave it out, or give --unsigned.");
    }
    ControllerKind kind = controller.kind();
    Scenario loaded = scenario.load(conditions.flags(), null);
    try {
      return flood == null ? drive(new RunSpec(loaded, kind, seed, false)) : flood(loaded, flood);
    } catch (IOException e) {
      throw new RunFailedException("the bench failed: " + e.getMessage(), e);
    }
  }

  private int drive(RunSpec spec) throws IOException, InterruptedException {
    if (record != null) {
      try {
        Files.createDirectories(record);
      } catch (IOException e) {
        throw new BadInputException(record, "this folder cannot be made. Name another.");
      }
    }
    RoadsideBench.Result result =
        RoadsideBench.run(
            spec, new RoadsideBench.Setup(unitCommand(), realTime, protobuf, record, signing()));
    printer.print(
        BenchReports.of(result).toString(),
        Tables.of(Summary.byController(List.of(result.run())))
            + "\n"
            + result.units().stream().map(UnitReports::text).collect(Collectors.joining()));
    Warnings.of(List.of(result.run())).forEach(printer::warn);
    if (result.run().figures().get(Figure.SAFETY_VIOLATIONS) > 0) {
      throw new RunFailedException(
          "a unit showed unsafe lights. Please report this, with the command.");
    }
    return Main.DONE;
  }

  private int flood(Scenario loaded, int perSecond) throws IOException, InterruptedException {
    if (realTime || protobuf || record != null) {
      throw new BadInputException(
          "--flood takes no --real-time, --protobuf or --record. Leave them out.");
    }
    String first = loaded.map().signals().stream().map(Signal::name).findFirst().orElse(null);
    BsmFlood.Result result =
        new BsmFlood(
                Junction.of(loaded.map(), first, MapIdentity.UNASSIGNED),
                FlagChecks.within("--flood", perSecond, 1, 1_000_000),
                freshIds,
                signing())
            .run(
                unitCommand(),
                seconds == null ? 60 : FlagChecks.within("--seconds", seconds, 1, 3600));
    JsonNode report = BenchReports.of(result, UnitJvm.HEAP_MB);
    printer.print(report.toString(), UnitReports.text(report));
    return Main.DONE;
  }

  private @Nullable Path signing() {
    return unsigned ? null : trust;
  }

  private List<String> unitCommand() {
    List<String> unit =
        UnitJvm.command(List.of(scenario.source().loadable(), "--controller=" + controller.name));
    if (trust != null) {
      unit.add("--trust=" + trust);
    }
    if (shadow) {
      unit.add("--mode=shadow");
    }
    unit.addAll(conditions.agent.arguments());
    return unit;
  }
}
