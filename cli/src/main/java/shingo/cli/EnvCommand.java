package shingo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.report.Injected;
import shingo.report.Json;
import shingo.report.Provenance;
import shingo.report.TraceFile;
import shingo.sim.observer.SignalTrace;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.sim.training.Environment;

/** {@code shingo env} is the process behind one of the Python package's environments. */
@CommandLine.Command(
    name = "env",
    hidden = true,
    description = "Serve episodes to the Python package, which starts this command by itself.",
    footer = "  shingo env grid:2x2 --duration 600")
final class EnvCommand implements Callable<Integer> {
  private static final int MAX_STEP_SECONDS = 3600;

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(names = "--delta-time", paramLabel = "S", description = "The length of a step (5).")
  int stepSeconds = 5;

  @Option(
      names = "--num-seconds",
      paramLabel = "S",
      description = "Cut an episode short after this long (when the roads have drained).")
  int limitSeconds = Integer.MAX_VALUE;

  @Option(
      names = "--agents",
      paramLabel = "NAME",
      description = "A signal that the policy controls. Repeat it for more (all).")
  List<String> signals = new ArrayList<>();

  @Option(names = "--view", description = "Also give all that an exec: controller is told.")
  boolean view;

  @Option(names = "--label", paramLabel = "NAME", description = "The policy's name (python).")
  String label = "python";

  @Option(names = "--explain", description = "As for `run`.")
  boolean explain;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "As for `run`, anew in each episode.")
  @Nullable Path trace;

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin FaultOptions faults = new FaultOptions();
  @Mixin MemoryOption memory = new MemoryOption();

  @Override
  public Integer call() throws IOException {
    FlagChecks.within("--delta-time", stepSeconds, 1, MAX_STEP_SECONDS);
    FlagChecks.within("--num-seconds", limitSeconds, 1, Integer.MAX_VALUE);
    ControllerNames.checkLabel(label, "--label");
    Scenario loaded = scenario.load(flags(), null).with(memory.readOnly());
    var output = new OutputOptions();
    output.command = requireNonNull(command);
    Provenance provenance = output.describe(scenario, loaded, flags(), faults);
    List<Path> inputs =
        Stream.concat(scenario.inputs(loaded).stream(), Stream.ofNullable(faults.file)).toList();
    var setup =
        new Environment.Setup(loaded, label, signals, stepSeconds, limitSeconds, view, explain);
    try (var environment = new Environment(setup, records(loaded, provenance, inputs))) {
      // System.out has been sent to standard error, and the command's own writer is for text.
      environment.serve(
          new BufferedReader(new InputStreamReader(System.in, UTF_8)),
          new FileOutputStream(FileDescriptor.out));
    }
    return Main.DONE;
  }

  private Flags flags() {
    return faults.addTo(conditions.flags());
  }

  private Environment.Records records(Scenario loaded, Provenance provenance, List<Path> inputs) {
    return new Environment.Records() {
      private @Nullable TraceFile file;

      @Override
      public @Nullable Consumer<SignalTrace> startTrace() {
        file = trace == null ? null : new TraceFile(trace, inputs);
        return file;
      }

      @Override
      public void endTrace() {
        TraceFile ending = file;
        file = null;
        if (ending != null) {
          ending.close();
        }
      }

      @Override
      public String json(RunResult result) {
        return provenance.addTo(Injected.of(loaded, result).addTo(Json.of(result)), false);
      }
    };
  }
}
