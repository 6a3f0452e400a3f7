package shingo.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;
import shingo.report.Json;
import shingo.report.Provenance;
import shingo.report.Tables;
import shingo.report.page.Replay;
import shingo.report.page.ReplayRecorder;
import shingo.report.page.Reports;
import shingo.report.store.RunStore;
import shingo.road.RoadMap;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;
import shingo.sim.scenario.Scenario;

/** {@code shingo compare} runs several controllers on the same vehicles, over several seeds. */
@CommandLine.Command(
    name = "compare",
    description = "Run controllers on the same vehicles, and give means with 95 %% intervals.",
    footer = "  shingo compare grid:2x5 --controllers cop,actuated,fixed --out results")
final class CompareCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--controllers",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = ControllerNames.class,
      description =
          "Any of ${COMPLETION-CANDIDATES}, a plug-in's, or 'exec:COMMAND'. LABEL=NAME renames one in results (cop,fixed).")
  List<String> controllers = List.of("cop", "fixed");

  @Option(
      names = "--seeds",
      preprocessor = SeedRanges.class,
      split = ",",
      paramLabel = "N",
      description = "One run of each controller for each, as in 1-10,15 (1,2,3).")
  List<Long> seeds = List.of(1L, 2L, 3L);

  @Option(
      names = "--sweep",
      paramLabel = "NAME=VALUES",
      description =
          "Compare at each value of a setting: loss=0:1:0.1, faults.0.delay-ms=0,500 or param.KEY=1,2. A second gives a family of curves.")
  List<String> sweeps = new ArrayList<>();

  @Option(
      names = "--resume",
      description = "Keep the runs that --out holds for these settings, and make the rest.")
  boolean resume;

  @Mixin ConditionOptions conditions = new ConditionOptions();
  @Mixin FaultOptions faults = new FaultOptions();
  @Mixin MemoryOption memory = new MemoryOption();

  @Mixin OutputOptions output = new OutputOptions();

  @Override
  public Integer call() {
    FlagChecks.needs(resume, "--resume", output.out != null, "--out");
    output.checkedThreads();
    List<SweepOption> swept = SweepOption.parse(sweeps, flags());
    List<List<String>> values = SweepOption.points(swept);
    int shown = values.indexOf(swept.stream().map(SweepOption::middle).toList());
    ReplayRecorder recorder = output.recorder();
    var keys = new RunKeys(scenario, memory.folder);
    List<Experiment.Point> points = new ArrayList<>();
    for (List<String> own : values) {
      Scenario loaded = load(swept, own);
      List<RunSpec> specs = specs(loaded);
      points.add(
          new Experiment.Point(
              own,
              points.size() == shown ? recorder.firstSeed(specs) : specs,
              keys.of(loaded, flags(swept, own), specs)));
    }
    Provenance provenance = describe(swept, points);
    RunStore store =
        output.out == null ? null : new RunStore(output.out.resolve("runs"), provenance::shortened);
    var experiment = new Experiment(points, shown, seeds.size(), store);
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    if (resume) {
      experiment.resume(text -> Main.warn(err, text));
      err.println("Keeping " + experiment.ended() + " of " + experiment.planned() + " runs.");
      if (experiment.ended() == 0 && store != null && !store.isEmpty()) {
        err.println("Stored runs of other settings, inputs or builds of Shingo are not used.");
      }
    }
    try (var interruption = new Interruption()) {
      try (var simulator = new Simulator(output.threads);
          ProgressBar bar = OutputOptions.bar()) {
        experiment.run(simulator, OutputOptions.steps(bar), interruption);
      }
      List<Integer> reached =
          IntStream.range(0, points.size())
              .filter(point -> experiment.step(point).isPresent())
              .boxed()
              .toList();
      if (reached.isEmpty()) {
        err.println(
            "shingo: "
                + interrupted(
                    experiment,
                    "No seed had ended under every controller, so there is no report."));
        return Main.FAILED;
      }
      int detailed = reached.contains(shown) ? shown : reached.get(0);
      var sweep =
          new Sweep(
              swept.stream().map(SweepOption::setting).toList(),
              reached.stream().map(point -> experiment.step(point).orElseThrow()).toList());
      return output.report(
          output(
              experiment,
              sweep,
              experiment.step(detailed).orElseThrow(),
              points.get(detailed).specs().get(0).scenario().map(),
              experiment.has(shown, 0) ? recorder.replays() : List.of()));
    }
  }

  private OutputOptions.Output output(
      Experiment experiment, Sweep sweep, Sweep.Step shown, RoadMap map, List<Replay> replays) {
    boolean plain = sweep.settings().isEmpty();
    List<Summary> summaries = shown.controllers();
    String json = plain ? Json.of(summaries) : Json.of(sweep);
    String failure = OutputOptions.unsafe(sweep.runs());
    if (experiment.ended() < experiment.planned()) {
      ObjectNode partial = Json.parse(json);
      partial
          .putObject("interrupted")
          .put("runs", experiment.planned())
          .put("ended", experiment.ended())
          .put("reported", sweep.runs().size());
      json = partial.toString();
      failure =
          interrupted(
                  experiment,
                  "The figures are of the "
                      + sweep.runs().size()
                      + " whose seed had ended under every controller.")
              + (failure == null ? "" : " Besides, " + failure);
    }
    return new OutputOptions.Output(
        json,
        plain ? Tables.of(summaries) : Tables.sweep(sweep),
        () ->
            plain
                ? Reports.comparison(summaries, map, replays)
                : Reports.sweep(sweep, shown, map, replays),
        sweep.runs(),
        failure,
        Map::of,
        sweep.runs(),
        plain ? null : sweep);
  }

  private String interrupted(Experiment experiment, String reported) {
    return "interrupted after "
        + experiment.ended()
        + " of "
        + experiment.planned()
        + " runs. "
        + reported
        + (output.out == null
            ? " With --out, runs are kept for --resume."
            : " The same command with --resume makes the rest.");
  }

  /** A resumed experiment is described as the unbroken one that it equals. */
  private Provenance describe(List<SweepOption> swept, List<Experiment.Point> points) {
    Experiment.Point first = points.get(0);
    output.describe(
        scenario, first.specs().get(0).scenario(), flags(swept, first.values()), faults);
    output.describe(points.stream().flatMap(point -> point.specs().stream()).toList());
    Provenance provenance = requireNonNull(output.provenance);
    for (SweepOption one : swept) {
      provenance = provenance.swept(one.setting(), one.values());
    }
    output.provenance =
        provenance.repeatedBy(
            provenance.arguments().stream()
                .filter(word -> !word.matches("--resume(=.*)?"))
                .toList());
    return output.provenance;
  }

  private Scenario load(List<SweepOption> swept, List<String> values) {
    Scenario loaded = scenario.load(flags(swept, values), null).with(memory.readOnly());
    for (int place = 0; place < swept.size(); place++) {
      loaded = loaded.labelled(swept.get(place).setting() + "=" + values.get(place));
    }
    return loaded;
  }

  private Flags flags() {
    return faults.addTo(conditions.flags());
  }

  private Flags flags(List<SweepOption> swept, List<String> values) {
    Flags flags = flags();
    for (int place = 0; place < swept.size(); place++) {
      flags = swept.get(place).addTo(flags, values.get(place));
    }
    return flags;
  }

  private List<RunSpec> specs(Scenario loaded) {
    List<ControllerKind> kinds = ControllerNames.kinds(controllers);
    List<Long> each = OutputOptions.distinct("--seeds", seeds);
    return RunSpec.each(loaded, kinds, each);
  }
}
