package shingo.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.ModelPart;
import shingo.files.input.BadInputException;
import shingo.roadside.UnitConfig;
import shingo.roadside.junction.Junction;
import shingo.roadside.junction.MapIdentity;
import shingo.roadside.settings.StageFile;
import shingo.sim.plugin.ExecCommand;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

/** The junction, and the settings of its agent. A recording keeps them. */
final class UnitOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "SCENARIO",
      description =
          "grid:RxC, FILE.conf or FILE.sumocfg; with --stages, a file with a MAP message.")
  String scenario = "";

  @Option(
      names = "--signal",
      paramLabel = "ID",
      description = "The signal's name, or the MAP's intersection id. Not needed if there is one.")
  @Nullable String signal;

  @Option(names = "--stages", paramLabel = "FILE", description = "The stage list for a MAP.")
  @Nullable Path stages;

  @Mixin ControllerOption controller = new ControllerOption("cop");

  @Mixin AgentOptions agent = new AgentOptions();

  /** The same options again, for use in any folder. */
  List<String> arguments(Junction junction) {
    List<String> arguments = agent.arguments();
    arguments.addAll(List.of("--signal=" + junction.name(), "--controller=" + controller.name));
    if (stages != null) {
      arguments.add("--stages=" + stages.toAbsolutePath());
    }
    arguments.add(scenario.startsWith("grid:") ? scenario : new File(scenario).getAbsolutePath());
    return arguments;
  }

  /** The same with only the stages of the signal's program, as a cabinet can show no others. */
  UnitConfig loadForCabinet(MapIdentity identity) {
    // The flag takes the place of a scenario file's own list, so it must repeat that.
    agent.without =
        andFurtherStages(load(identity).settings().without().stream().map(ModelPart::name));
    return load(identity);
  }

  private static List<String> andFurtherStages(Stream<String> parts) {
    return Stream.concat(parts, Stream.of(ModelPart.OVERLAPS.name(), ModelPart.PAIRS.name()))
        .map(part -> part.toLowerCase(Locale.ROOT))
        .distinct()
        .sorted()
        .toList();
  }

  /** The controller's name, without any label. */
  String controllerName() {
    return controller.kind().name();
  }

  boolean runsProgram() {
    return controllerName().startsWith(ExecCommand.PREFIX);
  }

  UnitConfig load(MapIdentity identity) {
    if (scenario.isEmpty()) {
      throw new BadInputException(
          "SCENARIO is missing. Name one, or a --config file that does. See `shingo rsu --help`.");
    }
    ControllerKind named = controller.kind();
    // A Java plug-in runs on the agent's own thread, under the unit's supervision alone.
    ControllerKind kind =
        runsProgram()
            ? named
            : new ControllerKind(named.name(), named.needs(), named.factory(), null, named.label());
    if (stages != null) {
      // The paths across a MAP's junction are guessed, so no further stage is derived from them.
      agent.without =
          andFurtherStages(agent.without == null ? Stream.empty() : agent.without.stream());
      return new UnitConfig(
          StageFile.read(stages, scenario, signal),
          Scenarios.agentSettings(agent.flags().list()),
          kind);
    }
    if (scenario.matches("(?i).*\\.(hex|uper|bin|txt|map|payload)(\\.gz)?")) {
      throw new BadInputException(scenario + ": a MAP needs a stage list. Name it with --stages.");
    }
    Scenario loaded = Scenarios.load(scenario, agent.flags().list(), null);
    return new UnitConfig(
        Junction.of(loaded.map(), signal, identity), loaded.conditions().agents(), kind);
  }
}
