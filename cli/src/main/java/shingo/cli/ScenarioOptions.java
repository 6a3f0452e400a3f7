package shingo.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.report.OutputFile;
import shingo.sim.scenario.PortableScenario;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.studies.routing.RoutableDemand;

/** The scenario, and the flags that shape a grid's traffic. */
final class ScenarioOptions {
  @Parameters(
      arity = "0..*",
      paramLabel = "SCENARIO",
      description =
          "grid:RxC, FILE.conf, FILE.sumocfg, or the files that `import` takes (default: grid:3x3).")
  List<String> names = List.of("grid:3x3");

  @Option(
      names = "--flow",
      paramLabel = "N",
      description = "On a grid: vehicles an hour on each entry road (150).")
  @Nullable String flow;

  @Option(
      names = "--duration",
      paramLabel = "S",
      description = "How long vehicles keep coming (on a grid 3600, in SUMO until its end).")
  @Nullable String duration;

  @Option(names = "--step", paramLabel = "S", description = "On a grid: the simulation step (0.2).")
  @Nullable String step;

  @Option(
      names = "--routes",
      paramLabel = "FILE",
      description = "The vehicles of this SUMO route file, in place of the scenario's own.")
  @Nullable Path routes;

  @Mixin ImportOptions importing = new ImportOptions();

  /** Whether the command takes {@code --period} without a count sheet too. */
  boolean periodHasOtherUse;

  private @Nullable ScenarioSource source;

  String name() {
    return names.get(0);
  }

  ScenarioSource source() {
    if (source == null) {
      source = new ScenarioSource(names, importing, periodHasOtherUse);
    }
    return source;
  }

  Scenario load(Flags more, @Nullable String traci) {
    Scenario read = Scenarios.load(source().loadable(), with(more).list(), traci);
    var scenario = new Scenario(name(), read.map(), read.source(), read.conditions());
    return routes == null ? scenario : RoutableDemand.replaced(scenario, routes);
  }

  /** A file to write, which is none of those that the scenario is read from. */
  OutputFile output(Path file, Scenario loaded) {
    return new OutputFile(file).apartFrom(inputs(loaded));
  }

  Map<String, Object> settings(Flags more) {
    return Scenarios.settingsInForce(source().loadable(), with(more).list());
  }

  /** The files that the scenario is read from. */
  List<Path> inputs(Scenario loaded) {
    List<Path> inputs = new ArrayList<>(Stream.ofNullable(routes).toList());
    if (source().imported() != null) {
      inputs.addAll(0, source().importedFiles());
      return inputs;
    }
    if (loaded.source() instanceof Scenario.InSumo sumo) {
      inputs.add(sumo.config().net());
      inputs.addAll(sumo.config().routes());
      inputs.addAll(sumo.config().additionals());
    }
    if (!name().startsWith("grid:")) {
      inputs.add(0, Path.of(name()));
    }
    return inputs;
  }

  /** The same options again, for another process. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>(List.of(source().loadable()));
    arguments.addAll(with(new Flags()).arguments());
    if (routes != null) {
      arguments.add("--routes=" + routes);
    }
    return arguments;
  }

  PortableScenario portable(Flags more) {
    return Scenarios.portable(source().loadable(), with(more).list());
  }

  private Flags with(Flags more) {
    return more.add("--flow", "demand.flow", flow)
        .add("--duration", "demand.duration-s", duration)
        .add("--step", "step-s", step);
  }
}
