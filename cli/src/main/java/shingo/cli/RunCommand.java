package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;
import shingo.files.input.BadInputException;
import shingo.report.ChaosReport;
import shingo.report.Injected;
import shingo.report.Json;
import shingo.report.Provenance;
import shingo.report.Tables;
import shingo.report.TraceFile;
import shingo.report.live.LiveView;
import shingo.report.page.ReplayRecorder;
import shingo.report.page.Report;
import shingo.report.page.Reports;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.link.Fault;
import shingo.sim.plugin.ControllerCatalogue;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Faults;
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
    var asked = new RunSpec(loaded, kind, seed, explain);
    output.describe(List.of(asked));
    ReplayRecorder recorder = output.recorder();
    RunSpec recorded = recorder.firstSeed(List.of(asked)).get(0);
    try (LiveView view =
            live.open(
                port -> LiveView.of(recorded, port, liveSpeed == null ? 1 : liveSpeed),
                requireNonNull(command).commandLine().getErr());
        TraceFile traceFile = trace == null ? null : new TraceFile(trace, inputs(asked))) {
      RunSpec spec =
          recorded.tracedTo(traceFile).watchedBy(view == null ? recorded.observer() : view);
      Path out = output.out;
      if (view != null && out != null) {
        output.onPage = html -> view.offer(out.resolve("report.html").toString(), html);
      }
      return output.perform(
          (simulator, progress) -> {
            if (view == null && !onCluster) {
              List<RunSpec> specs = new ArrayList<>(List.of(spec));
              specs.addAll(recorder.firstSeed(baseline(loaded, kind)));
              return output(loaded, simulator.runAll(specs, progress), recorder, "");
            }
            // The baseline comes afterwards: it needs no cluster, and gets the faults made by hand.
            List<RunResult> runs = new ArrayList<>();
            runs.add(
                onCluster ? onCluster(simulator, spec, progress) : simulator.run(spec, progress));
            List<Fault> byHand = view == null ? List.of() : view.end();
            Scenario met =
                loaded.with(
                    Stream.concat(loaded.conditions().faults().stream(), byHand.stream()).toList());
            runs.addAll(simulator.runAll(recorder.firstSeed(baseline(met, kind)), share -> {}));
            return output(met, runs, recorder, byHand.isEmpty() ? "" : note(loaded, byHand));
          });
    }
  }

  /**
   * The fixed plan's run, if one is shown. A SUMO that is joined runs only once, so it has none.
   */
  private List<RunSpec> baseline(Scenario loaded, ControllerKind kind) {
    boolean beside =
        (output.out != null && traci == null)
            || (!output.json && loaded.source() instanceof Scenario.OnGrid);
    return beside && !kind.name().equals("fixed")
        ? List.of(new RunSpec(loaded, ControllerCatalogue.named("fixed"), seed, false).labelled())
        : List.of();
  }

  /** Makes faults that were made by hand part of what is described, and says how to repeat them. */
  private String note(Scenario loaded, List<Fault> byHand) {
    Function<List<Fault>, List<String>> texts =
        some -> some.stream().map(fault -> Faults.text(fault, loaded.map())).toList();
    // The flags take the place of a scenario file's own faults, so those must be given again.
    List<String> given =
        new ArrayList<>(faults.given() ? List.of() : texts.apply(loaded.conditions().faults()));
    given.addAll(texts.apply(byHand));
    Provenance noted = requireNonNull(output.provenance);
    List<String> words = LiveOptions.withFaultsInstead(noted.arguments(), given);
    output.provenance = noted.withFaults(texts.apply(byHand)).repeatedBy(words);
    return (byHand.size() == 1
            ? "The last fault was"
            : "The last " + byHand.size() + " faults were")
        + " made by hand. To repeat this run:\n  shingo "
        + words.stream().map(ChaosReport::quoted).collect(Collectors.joining(" "))
        + "\n";
  }

  private OutputOptions.Output output(
      Scenario met, List<RunResult> runs, ReplayRecorder recorder, String note) {
    RunResult run = runs.get(0);
    List<Summary> summaries = Summary.byController(runs);
    Injected injected = Injected.of(met, run);
    boolean faulty = !injected.faults().isEmpty();
    return new OutputOptions.Output(
        injected.addTo(runs.size() > 1 ? Json.of(run, runs.get(1)) : Json.of(run)),
        Tables.of(summaries)
            + Tables.outages(run)
            + (faulty ? "\n" + injected.table() + note : "")
            + (explain ? "\n" + Tables.delaySources(run) : ""),
        () -> {
          Report page = Reports.comparison(summaries, recorder.replays());
          return faulty ? page.finding("The faults that acted", injected.table().rows()) : page;
        },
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

  private RunResult onCluster(Simulator simulator, RunSpec spec, DoubleConsumer progress) {
    return hosting.run(
        scenario.portable(flags()),
        spec.controller().name(),
        memory.folder,
        host -> simulator.run(spec, host, progress));
  }
}
