package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.files.input.BadInputException;
import shingo.roadside.RecordingReplay;
import shingo.roadside.UnitConfig;
import shingo.roadside.junction.MapIdentity;
import shingo.roadside.status.RecordingJson;
import shingo.roadside.status.UnitReports;
import shingo.sim.plugin.ExecCommand;

/** {@code shingo replay} checks a roadside unit's recording against a fresh agent. */
@CommandLine.Command(
    name = "replay",
    description = "Feed a unit's recording to a new agent, and check that it decides the same.",
    footer = "  shingo replay monday.rec")
final class ReplayCommand implements Callable<Integer> {

  @Parameters(paramLabel = "FILE", description = "Made by `shingo rsu --record`.")
  @Nullable Path file;

  @Option(
      names = "--scenario",
      paramLabel = "SCENARIO",
      description = "The scenario or MAP, if it has moved since.")
  @Nullable String scenario;

  @Option(names = "--stages", paramLabel = "FILE", description = "The stage list, likewise.")
  @Nullable Path stages;

  @Option(
      names = "--allow-exec",
      paramLabel = "COMMAND",
      description = "Let the recording start exactly this command as its controller.")
  @Nullable String allowed;

  @Option(names = "--print", description = "Print its records as JSON Lines, and replay nothing.")
  boolean print;

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;
  @Mixin Printer printer = new Printer();

  @Override
  public Integer call() {
    if (print) {
      PrintWriter out = requireNonNull(command).commandLine().getOut();
      if (RecordingJson.print(requireNonNull(file), line -> out.print(line + "\n"))) {
        printer.warn(file + " is cut off or damaged after these records.");
      }
      return Main.DONE;
    }
    RecordingReplay.Result result = RecordingReplay.of(requireNonNull(file), this::load);
    printer.print(UnitReports.of(result, Version.number()).toString(), text(result) + "\n");
    return result.differing() == 0 ? Main.DONE : Main.FAILED;
  }

  private UnitConfig load(List<String> arguments) {
    var options = new UnitOptions();
    try {
      new CommandLine(options).setExpandAtFiles(false).parseArgs(arguments.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new BadInputException(
          requireNonNull(file),
          "its settings are not known here (" + e.getMessage() + "). Upgrade Shingo.");
    }
    // A recording may come from anybody, so it starts no program by its own word.
    if (options.runsProgram()
        && (allowed == null
            || !ExecCommand.parse(allowed).equals(ExecCommand.parse(options.controllerName())))) {
      throw new BadInputException(
          requireNonNull(file),
          "its controller is "
              + options.controllerName()
              + ". If you trust that command, give it with --allow-exec.");
    }
    options.scenario = scenario == null ? options.scenario : scenario;
    options.stages = stages == null ? options.stages : stages;
    try {
      return options.load(MapIdentity.UNASSIGNED);
    } catch (BadInputException e) {
      throw new BadInputException(
          e.getMessage()
              + " The recording needs its junction: name it with --scenario and --stages.");
    }
  }

  private static String otherRelease(RecordingReplay.Result result) {
    if (result.release().equals(Version.number())) {
      return "";
    }
    return (result.olderThan(Version.number()) ? " An older" : " Another")
        + " release made the recording, and this one's agent may decide otherwise.";
  }

  private static String text(RecordingReplay.Result result) {
    return "Replayed "
        + result.ticks()
        + " ticks and "
        + result.decisions()
        + " decisions. "
        + (result.differing() == 0
            ? "None differs."
            : result.differing()
                + " differ, the first at "
                + Instant.ofEpochMilli(result.firstDifferenceMs().orElseThrow())
                + "."
                + otherRelease(result))
        + (result.agentFailures() == 0
            ? ""
            : " The agent failed "
                + (result.agentFailures() == 1 ? "once" : result.agentFailures() + " times")
                + ", and --debug shows where.")
        + (result.cutOff() ? " The file is cut off or damaged after these." : "");
  }
}
