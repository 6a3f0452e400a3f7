package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.io.Console;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import shingo.files.input.BadInputException;
import shingo.files.memory.AgentMemory;
import shingo.files.settings.SettingsWarnings;
import shingo.report.Assumptions;
import shingo.report.OutputFolder;
import shingo.report.Provenance;
import shingo.report.ResultsCsv;
import shingo.report.Warnings;
import shingo.report.page.ReplayRecorder;
import shingo.report.page.Report;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.plugin.ControllerCatalogue;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.result.Sweep;
import shingo.sim.scenario.Detection;
import shingo.sim.scenario.Scenario;
import shingo.timing.sheet.VolumeCheck;
import shingo.timing.sumo.ImportNotes;

/** How runs are carried out and reported. */
final class OutputOptions {
  private static final int MAX_THREADS = 256;
  private static final int BAR_STEPS = 100;

  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  CommandLine.Model.@Nullable CommandSpec command;

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write report.html, result.json and tables in CSV there.")
  @Nullable Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for the agents (one for each core). Results do not depend on it.")
  int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

  @Nullable Provenance provenance;

  /** Is given the page, once it has been written. */
  Consumer<String> onPage = html -> {};

  /** The values of the settings that each run has drawn. In JSON a setting keeps its type. */
  final Map<String, List<String>> drawn = new TreeMap<>();

  /** Holds some runs against the volumes that their scenario was imported with. */
  private Function<List<RunResult>, Optional<VolumeCheck>> volumes = runs -> Optional.empty();

  /**
   * What a command has to report.
   *
   * @param page makes the page, if one is wanted
   * @param runs those whose trips are written
   * @param files makes any further files, by name
   * @param allRuns those whose warnings and signals are given, which may be more
   * @param sweep the runs by their values, if they are those of a sweep
   * @param failure why the command has failed all the same, or null
   */
  record Output(
      String json,
      String table,
      Supplier<Report> page,
      List<RunResult> runs,
      @Nullable String failure,
      Supplier<Map<String, String>> files,
      List<RunResult> allRuns,
      @Nullable Sweep sweep) {
    Output(
        String json,
        String table,
        Supplier<Report> page,
        List<RunResult> runs,
        @Nullable String failure,
        Supplier<Map<String, String>> files,
        List<RunResult> allRuns) {
      this(json, table, page, runs, failure, files, allRuns, null);
    }

    Output(
        String json,
        String table,
        Supplier<Report> page,
        List<RunResult> runs,
        @Nullable String failure,
        Supplier<Map<String, String>> files) {
      this(json, table, page, runs, failure, files, runs);
    }

    Output(
        String json,
        String table,
        Supplier<Report> page,
        List<RunResult> runs,
        @Nullable String failure) {
      this(json, table, page, runs, failure, Map::of);
    }

    Output(String json, String table, Supplier<Report> page, List<RunResult> runs) {
      this(json, table, page, runs, unsafe(runs));
    }
  }

  /** Notes what the figures will rest on, which the JSON, the table and the page then give. */
  Provenance describe(ScenarioOptions scenario, Scenario loaded, Flags flags, FaultOptions faults) {
    Map<String, Object> settings = new TreeMap<>(scenario.settings(flags));
    if (!loaded.conditions().agents().memory().equals(AgentMemory.NONE)) {
      settings.put("memory", true);
    }
    if (loaded.conditions().detectors() == Detection.ACTUATED
        && Detection.ACTUATED.anywhereOn(loaded.map())) {
      settings.put("actuated_signals", true);
    }
    ImportNotes notes = scenario.source().notes(loaded.map());
    volumes = runs -> VolumeCheck.of(notes, loaded, runs);
    provenance =
        new Provenance(
            Version.number(),
            requireNonNull(command).root().commandLine().getParseResult().originalArgs(),
            settings,
            Provenance.digests(
                Stream.concat(scenario.inputs(loaded).stream(), Stream.ofNullable(faults.file))
                    .toList()),
            SettingsWarnings.given(),
            false);
    return provenance;
  }

  /** Adds the files of the users' own controllers to what has been described. */
  void describe(List<RunSpec> specs) {
    provenance = requireNonNull(provenance).alsoReading(controllerFiles(specs));
  }

  static List<Path> controllerFiles(List<RunSpec> specs) {
    return specs.stream()
        .flatMap(
            spec ->
                ControllerCatalogue.files(
                    spec.controller(), spec.scenario().conditions().agents().plugin())
                    .stream())
        .distinct()
        .toList();
  }

  /** Records runs only if there is a folder for their page. */
  ReplayRecorder recorder() {
    return new ReplayRecorder(out != null);
  }

  /** The failure to report if any of these runs showed an unsafe light. */
  static @Nullable String unsafe(List<RunResult> runs) {
    return runs.stream().anyMatch(run -> run.figures().get(Figure.SAFETY_VIOLATIONS) > 0)
        ? "a signal showed unsafe lights. Please report this, with the scenario and the seed."
        : null;
  }

  int checkedThreads() {
    return FlagChecks.within("--threads", threads, 1, MAX_THREADS);
  }

  /** Performs work that needs a simulator. */
  int perform(BiFunction<Simulator, DoubleConsumer, Output> work) {
    return perform(
        progress -> {
          try (var simulator = new Simulator(threads)) {
            return work.apply(simulator, progress);
          }
        });
  }

  /** Does the work behind a progress bar, reports it, and gives the exit status. */
  int perform(Function<DoubleConsumer, Output> work) {
    checkedThreads();
    Stream.ofNullable(out).forEach(OutputFolder::requireWritable);
    Output report;
    try (ProgressBar bar = bar()) {
      report = work.apply(steps(bar));
    }
    return report(report);
  }

  /** Prints and writes what has been done, and gives the exit status. */
  int report(Output report) {
    OutputFolder folder = out == null ? null : new OutputFolder(out);
    Sweep sweep = report.sweep();
    CommandLine line = requireNonNull(command).commandLine();
    Optional<VolumeCheck> checked = volumes.apply(report.allRuns());
    String bare = checked.map(check -> check.addTo(report.json())).orElse(report.json());
    String result = provenance == null ? bare : provenance.addTo(bare, folder != null);
    String table = report.table() + checked.map(check -> check.sentence() + ".\n").orElse("");
    line.getOut()
        .print(
            json
                ? result + "\n"
                : table + (provenance == null ? "" : Assumptions.lines(withDrawn(provenance))));
    line.getOut().flush();
    (sweep == null ? Warnings.of(report.allRuns()) : Warnings.of(sweep))
        .forEach(text -> Main.warn(line.getErr(), text));
    if (folder != null) {
      Map<String, OutputFolder.Text> files = new LinkedHashMap<>();
      report.files().get().forEach((name, text) -> files.put(name, OutputFolder.Text.of(text)));
      if (!report.runs().isEmpty()) {
        files.putAll(
            sweep == null ? ResultsCsv.of(report.runs(), report.allRuns()) : ResultsCsv.of(sweep));
      }
      Report page = report.page().get();
      checked.ifPresent(check -> check.addTo(page));
      String html =
          page.alarm(report.failure())
              .provenance(provenance == null ? null : withDrawn(provenance))
              .html();
      files.put("report.html", OutputFolder.Text.of(html));
      files.put("result.json", OutputFolder.Text.of(result + "\n"));
      folder.writeAll(files);
      onPage.accept(html);
    }
    if (report.failure() != null) {
      line.getErr().println("shingo: " + report.failure());
      return Main.FAILED;
    }
    return Main.DONE;
  }

  private Provenance withDrawn(Provenance noted) {
    Provenance all = noted;
    for (Map.Entry<String, List<String>> setting : drawn.entrySet()) {
      all = all.swept(setting.getKey(), setting.getValue());
    }
    return all;
  }

  /** Moves a bar, if there is one, to each share that it is given. */
  static DoubleConsumer steps(@Nullable ProgressBar bar) {
    return share -> {
      if (bar != null) {
        bar.stepTo((long) (share * BAR_STEPS));
      }
    };
  }

  static @Nullable ProgressBar bar() {
    return !onTerminal()
        ? null
        : new ProgressBarBuilder()
            .setTaskName("Simulating")
            .setInitialMax(BAR_STEPS)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .setMaxRenderedLength(80)
            .clearDisplayOnFinish()
            .build();
  }

  /**
   * From Java 22 on there can be a console without a terminal, and a new method tells them apart.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  /** Refuses a list that is empty or repeats itself, which would skew a mean. */
  static <T> List<T> distinct(String flag, List<T> values) {
    if (values.isEmpty() || Set.copyOf(values).size() != values.size()) {
      throw new BadInputException(
          flag + " is " + values + ". Give at least one, and each only once.");
    }
    return values;
  }
}
