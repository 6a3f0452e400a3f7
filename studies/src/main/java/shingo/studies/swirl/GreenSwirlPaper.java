package shingo.studies.swirl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.report.page.Chart;
import shingo.sim.result.Figure;
import shingo.sim.result.Sheet;
import shingo.sim.result.Summary;
import shingo.studies.papers.ExperimentContext;
import shingo.studies.papers.Reproduction;
import shingo.studies.routing.RouteSettings;
import shingo.studies.routing.SumoTools;

/** Runs the whole experiment side by side, and puts its results together. */
public final class GreenSwirlPaper {
  public static final String NAME = "green-swirl";

  private record Job(Measure measure, long seed) {}

  private final ExperimentContext context;
  private final IslandSize size;
  private final IslandRuns runs;
  private final Gains gains;
  private final @Nullable SumoTools sumo;
  private final List<SwirlFigures.Plot> tables = new ArrayList<>();
  private final List<SwirlFigures.Plot> byLoad;
  private final List<SwirlFigures.Plot> variants;

  private GreenSwirlPaper(ExperimentContext context, IslandSize size, WaveTimer timer) {
    this.context = context;
    this.size = size;
    runs =
        new IslandRuns(
            size, new IslandScenarios(size, context::scenario), context.simulator(), timer);
    sumo = size.crossChecked() ? SumoTools.installed().orElse(null) : null;
    gains = new Gains(size, sumo, context.seeds().get(0));
    var figures = new SwirlFigures(size);
    tables.add(figures.table());
    if (sumo != null) {
      tables.add(figures.builtIn(context.seeds().get(0)));
      tables.add(figures.inSumo(sumo, context.seeds().get(0)));
    }
    byLoad = figures.byLoad();
    variants = figures.variants();
  }

  public static Reproduction run(ExperimentContext context, IslandSize size, WaveTimer timer) {
    var paper = new GreenSwirlPaper(context, size, timer);
    paper.makeRuns();
    return paper.results();
  }

  /** The longest go first, so that no core is left idle at the end. */
  private void makeRuns() {
    Stream<Measure> plotted =
        Stream.of(tables, variants, byLoad)
            .flatMap(List::stream)
            .flatMap(plot -> plot.lines().stream())
            .flatMap(line -> line.measures().stream());
    Stream<Measure> compared =
        Stream.of(gains.findings(), gains.ofSwirl(), gains.ofDrive())
            .flatMap(List::stream)
            .flatMap(gain -> Stream.of(gain.ours(), gain.baseline()));
    Stream<Measure> whole =
        Arrays.stream(RouteSettings.Method.values())
            .flatMap(
                method ->
                    SwirlFigures.PUBLISHED.stream()
                        .map(signals -> SetUp.of(size, signals, method))
                        .map(setUp -> Measure.under("fixed", setUp, Figure.TRAVEL_TIME)));
    List<Job> jobs = new ArrayList<>();
    for (RouteSettings.Method method : RouteSettings.Method.values()) {
      Measure cop =
          Measure.under("cop", SetUp.of(size, Signals.SYNCHRONIZED, method), Figure.TRAVEL_TIME);
      copSeeds(method).forEach(seed -> jobs.add(new Job(cop, seed)));
    }
    context.seeds().forEach(seed -> jobs.add(new Job(gains.drive().baseline(), seed)));
    int longJobs = jobs.size();
    Stream.of(plotted, compared, whole)
        .flatMap(measures -> measures)
        .forEach(measure -> context.seeds().forEach(seed -> jobs.add(new Job(measure, seed))));
    // Measures that share a run often stand together, and one would wait for the other.
    Collections.shuffle(jobs.subList(longJobs, jobs.size()), new Random(1));
    context
        .simulator()
        .sideBySide(
            jobs,
            (job, progress) -> {
              double value = job.measure().of(runs, job.seed());
              progress.accept(1);
              return value;
            },
            context.progress());
  }

  private Reproduction results() {
    var readings = new Readings(runs, context.seeds());
    List<Sheet> sheets = new ArrayList<>();
    Stream.concat(tables.stream(), variants.stream()).map(readings::sheet).forEach(sheets::add);
    sheets.add(readings.sheet("Swirl against wave, one difference at a time", gains.ofSwirl()));
    sheets.add(
        readings.sheet("GreenDrive against assignment, one difference at a time", gains.ofDrive()));
    List<Gain> stated = gains.findings();
    List<Chart> charts =
        new ArrayList<>(
            List.of(
                readings.besidePaper(
                    "Figure 14 beside the paper: swirl against wave",
                    List.of("shortest path", "GreenDrive"),
                    stated.subList(0, 2)),
                readings.besidePaper(
                    "Figure 15 beside the paper: GreenDrive against assignment",
                    List.of("synchronized", "GreenSwirl", "half follow"),
                    stated.subList(2, 5))));
    Stream.concat(byLoad.stream(), variants.stream()).map(readings::chart).forEach(charts::add);
    Map<String, Double> shares = new LinkedHashMap<>();
    shares.put("swirl_gain", readings.share(gains.swirl()));
    shares.put("drive_gain", readings.share(gains.drive()));
    shares.put("drive_gain_over_best", readings.share(gains.driveAgainstBest()));
    shares.put("found_gain", readings.share(gains.found()));
    shares.put("found_gain_over_timed", readings.share(gains.foundAgainstTimed()));
    List<Reproduction.Finding> findings = new ArrayList<>();
    stated.forEach(gain -> findings.add(finding(gain, readings.share(gain))));
    findings.add(new Reproduction.Finding("dua, in the fourth finding", "SUMO's", assignment()));
    findings.add(new Reproduction.Finding("dua, in the third and fifth", "SUMO's", "ours"));
    for (RouteSettings.Method method : RouteSettings.Method.values()) {
      Summary runsOf = summary("fixed", SetUp.of(size, Signals.SWIRL, method), context.seeds());
      findings.add(
          Reproduction.Finding.of(
              "teleports in a run under the swirl, on routes by " + method.label(),
              "-",
              "%.1f",
              runsOf.mean().get(Figure.TELEPORTS)));
    }
    if (sumo != null) {
      List<Boolean> same = readings.sameOrders(tables.get(1), tables.get(2));
      findings.add(
          Reproduction.Finding.of(
              "pairs of methods that SUMO ranks as the built-in world does",
              "-",
              "%.0f of " + same.size(),
              Collections.frequency(same, true)));
    }
    return new Reproduction(
        NAME, List.of(experiment()), sheets, findings, null, List.of(), charts, shares);
  }

  private String assignment() {
    return sumo != null
        ? "duaIterate, in SUMO"
        : size.crossChecked() ? "ours, since SUMO's tools are not installed" : "ours";
  }

  private static Reproduction.Finding finding(Gain gain, double share) {
    if (Double.isNaN(share)) {
      return new Reproduction.Finding("time saved: " + gain.label(), "-", "not run");
    }
    return Reproduction.Finding.of(
        "time saved: " + gain.label(),
        Double.isNaN(gain.paper()) ? "-" : Math.round(100 * gain.paper()) + " %",
        "%.1f %%",
        100 * share);
  }

  /** Whole runs at the highest load, on the best routes. */
  private Reproduction.Experiment experiment() {
    List<Reproduction.Case> cases = new ArrayList<>();
    for (RouteSettings.Method method : RouteSettings.Method.values()) {
      List<Summary> summaries = new ArrayList<>();
      for (Signals signals : SwirlFigures.PUBLISHED) {
        summaries.add(summary("fixed", SetUp.of(size, signals, method), context.seeds()));
      }
      if (!copSeeds(method).isEmpty()) {
        summaries.add(
            summary("cop", SetUp.of(size, Signals.SYNCHRONIZED, method), copSeeds(method)));
      }
      cases.add(new Reproduction.Case(method.label(), summaries));
    }
    return new Reproduction.Experiment(
        String.format(
            Locale.ROOT,
            "%d trips on %d avenues and %d streets",
            size.trips(),
            size.avenues(),
            size.streets()),
        cases);
  }

  /** A run of cop takes as long as 200 rounds under a fixed plan, so it has few. */
  private List<Long> copSeeds(RouteSettings.Method method) {
    return method == RouteSettings.Method.GREEN_DRIVE
        ? context.seeds()
        : context.seeds().subList(0, size.crossChecked() ? 1 : 0);
  }

  private Summary summary(String controller, SetUp setUp, List<Long> seeds) {
    return new Summary(seeds.stream().map(seed -> runs.run(controller, setUp, seed)).toList());
  }
}
