package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;
import shingo.report.Json;
import shingo.report.Tables;
import shingo.report.TraceFile;
import shingo.report.live.LiveView;
import shingo.report.page.ReplayRecorder;
import shingo.report.page.Reports;
import shingo.road.input.BadInputException;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.plugin.ControllerCatalogue;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Scenario;

/** {@code shingo run} makes one run of one controller. */
@CommandLine.Command(
    name = "run",
    description = "Make one run. On a grid, the table shows the fixed plan beside it.",
    footer = {"  shingo run grid:2x5 --flow 300 --out results", "  shingo run town.sumocfg --live"})
final class RunCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Mixin ControllerOption controller = new ControllerOption("cop");

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the vehicles, their radios and the lost messages (1).")
  long seed = 1;

  @Option(
      names = "--traci",
      paramLabel = "HOST:PORT",
      description = "Join a SUMO that is running, or about to be.")
  @Nullable String traci;

  @Option(
      names = "--explain",
      description = "Also show where the delay sits, by cause, signal and lane.")
  boolean explain;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write each signal's stage, and its estimated and true queues, by the second.")
  @Nullable Path trace;

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin FaultOptions faults = new FaultOptions();
  @Mixin HostingOptions hosting = new HostingOptions();
  @Mixin LiveOptions live = new LiveOptions();

  @Option(
      names = "--live-speed",
      paramLabel = "X",
      description = "Start it at so many times real time; 0 is as fast as it goes (1).")
  @Nullable Double liveSpeed;

  @Mixin MemoryOption memory = new MemoryOption();

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    ControllerKind kind = controller.kind();
    boolean onCluster = hosting.onCluster();
    Scenario loaded = scenario.load(flags(), traci).with(memory.open(warning -> {}));
    if (memory.folder != null && hosting.join != null) {
      throw new BadInputException(
          "--memory names a folder here, but with --join the agents run elsewhere. Give it to each `shingo node`.");
    }
    output.describe(scenario, loaded, flags(), faults);
    FlagChecks.needs(liveSpeed != null, "--live-speed", live.live, "--live");
    List<RunSpec> asked = new ArrayList<>(List.of(new RunSpec(loaded, kind, seed, explain)));
    output.describe(asked);
    // A SUMO that is joined runs only once, so it gives no baseline.
    boolean beside =
        (output.out != null && traci == null)
            || (!output.json && loaded.source() instanceof Scenario.OnGrid);
    if (beside && !kind.name().equals("fixed")) {
      asked.add(new RunSpec(loaded, ControllerCatalogue.named("fixed"), seed, false).labelled());
    }
    ReplayRecorder recorder = output.recorder();
    List<RunSpec> specs = new ArrayList<>(recorder.firstSeed(asked));
    try (LiveView view =
            live.open(
                port -> LiveView.of(specs.get(0), port, liveSpeed == null ? 1 : liveSpeed),
                requireNonNull(command).commandLine().getErr());
        TraceFile traceFile = trace == null ? null : new TraceFile(trace, inputs(specs.get(0)))) {
      specs.set(0, specs.get(0).tracedTo(traceFile));
      if (view != null) {
        specs.set(0, specs.get(0).watchedBy(view));
      }
      return output.perform(
          (simulator, progress) ->
              output(
                  onCluster
                      ? onCluster(simulator, specs, progress)
                      : simulator.runAll(specs, progress),
                  recorder));
    }
  }

  private OutputOptions.Output output(List<RunResult> runs, ReplayRecorder recorder) {
    RunResult run = runs.get(0);
    List<Summary> summaries = Summary.byController(runs);
    return new OutputOptions.Output(
        runs.size() > 1 ? Json.of(run, runs.get(1)) : Json.of(run),
        Tables.of(summaries)
            + Tables.outages(run)
            + (explain ? "\n" + Tables.delaySources(run) : ""),
        () -> Reports.comparison(summaries, recorder.replays()),
        List.of(run),
        OutputOptions.unsafe(List.of(run)),
        Map::of,
        runs);
  }

  private List<Path> inputs(RunSpec spec) {
    List<Path> inputs = new ArrayList<>(scenario.inputs(spec.scenario()));
    Stream.ofNullable(faults.file).forEach(inputs::add);
    inputs.addAll(OutputOptions.controllerFiles(List.of(spec)));
    return inputs;
  }

  private Flags flags() {
    return faults.addTo(conditions.flags());
  }

  /** The fixed plan that is shown beside the run needs no cluster. */
  private List<RunResult> onCluster(
      Simulator simulator, List<RunSpec> specs, DoubleConsumer progress) {
    List<RunResult> runs = new ArrayList<>();
    runs.add(
        hosting.run(
            scenario.portable(flags()),
            specs.get(0).controller().name(),
            memory.folder,
            host -> simulator.run(specs.get(0), host, progress)));
    runs.addAll(simulator.runAll(specs.subList(1, specs.size()), share -> {}));
    return runs;
  }
}
