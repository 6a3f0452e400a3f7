package shingo.report.page;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.ControllerKind;
import shingo.report.Comparison;
import shingo.report.Provenance;
import shingo.report.SweepFindings;
import shingo.report.Tables;
import shingo.road.RoadMap;
import shingo.sim.result.RunResult;
import shingo.sim.result.Sheet;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;

/** Gathers what one page shows. */
public final class Report {
  private static final int VERSION = 1;

  /**
   * So much of the figures fits beside a replay of full size. The rest is taken from the replay.
   */
  private static final int SPARE_BYTES = 500_000;

  /**
   * The replays and their map.
   *
   * @param startSecond where playing starts
   * @param focus the signal to start at, or null to show the whole map
   */
  record ReplaySection(
      String caption,
      String map,
      List<Replay.Shown> replays,
      int startSecond,
      @Nullable Integer focus) {}

  /**
   * Who gains and who pays.
   *
   * @param of says which runs these are, if the page has others too
   * @param performance packed {@link PerformanceData}, or empty
   */
  record Breakdown(
      String of,
      Sheet classes,
      List<VehicleSpread> vehicles,
      List<SignalChanges> signals,
      String performance) {}

  private record Recorded(String caption, List<Replay> replays, int startSecond) {}

  /** All that {@code main.js} is given. */
  record Data(
      int version,
      String headline,
      String about,
      @Nullable String alarm,
      Basis basis,
      @Nullable ChaosRuns chaos,
      List<Chart> curves,
      List<Sheet> findings,
      @Nullable Headline answer,
      @Nullable String baseline,
      @Nullable Breakdown breakdown,
      @Nullable ReplaySection replay,
      boolean live,
      List<Picture> pictures,
      List<Chart> charts,
      List<Sheet> sheets) {}

  private final String about;
  private final List<Sheet> findings = new ArrayList<>();
  private final List<Picture> pictures = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private @Nullable String headline;
  private @Nullable String alarm;
  private @Nullable Headline answer;
  private @Nullable String baseline;
  private final List<Chart> curves = new ArrayList<>();
  private List<RunResult> runs = List.of();
  private @Nullable Sweep swept;
  private @Nullable Provenance provenance;

  private @Nullable Breakdown breakdown;
  private @Nullable Recorded recorded;
  private @Nullable ChaosRuns chaos;

  /** Starts a page, with the line that says what was run. */
  public Report(String about) {
    this.about = about;
  }

  /** In place of the sentence that a comparison gives. */
  public Report headline(String text) {
    headline = text;
    return this;
  }

  /** A failure, which stands above all else. */
  public Report alarm(@Nullable String text) {
    alarm = text;
    return this;
  }

  /** What the figures rest on, where the command has noted it. */
  public Report provenance(@Nullable Provenance noted) {
    provenance = noted;
    return this;
  }

  Report chaos(ChaosRuns all) {
    chaos = all;
    return this;
  }

  /** A chart to read first. */
  Report curve(Chart chart) {
    curves.add(chart);
    return this;
  }

  /** A table to read first. */
  public Report finding(String title, List<List<String>> rows) {
    findings.add(new Sheet(title, rows));
    return this;
  }

  /** A table to look things up in. */
  public Report sheet(String title, List<List<String>> rows) {
    sheets.add(new Sheet(title, rows));
    return this;
  }

  public Report picture(Picture picture) {
    pictures.add(picture);
    return this;
  }

  public Report chart(Chart chart) {
    charts.add(chart);
    return this;
  }

  /** The answer, the waits and every figure of controllers that had the same vehicles. */
  public Report comparison(List<Summary> summaries) {
    var comparison = new Comparison(summaries);
    headline = headline == null ? comparison.headline() : headline;
    runs = summaries.stream().flatMap(one -> one.runs().stream()).toList();
    answer = comparison.noVehicles() ? null : Headline.of(comparison);
    return details(comparison, "");
  }

  /** Has no cards, since no one value of a sweep speaks for it. The details are those of one. */
  Report sweep(Sweep sweep, Comparison shown, String at) {
    runs = sweep.runs();
    swept = sweep;
    return headline(SweepFindings.headline(sweep)).details(shown, at);
  }

  private Report details(Comparison comparison, String at) {
    List<Summary> summaries = comparison.summaries();
    baseline = summaries.size() > 1 ? comparison.baseline().controller() : null;
    if (!comparison.noVehicles()) {
      chart(Chart.waits("How long vehicles stood" + at, summaries));
    }
    return sheet("All figures" + at, Tables.figures(summaries).rows());
  }

  /** The figures by class and by signal. */
  Report breakdown(Comparison comparison, RoadMap map, String at) {
    if (!comparison.noVehicles()) {
      breakdown =
          new Breakdown(
              at,
              new Sheet("By class", Tables.classes(comparison.summaries()).rows()),
              VehicleSpread.of(comparison),
              SignalChanges.of(comparison, map),
              PerformanceData.packed(comparison.summaries(), map));
    }
    return this;
  }

  /** Replays of one map, once their runs have ended. */
  public Report replay(String caption, List<Replay> replays, int startSecond) {
    recorded = new Recorded(caption, replays, startSecond);
    return this;
  }

  public String html() {
    Basis basis = Basis.of(runs, swept, shown());
    ReplaySection replay =
        recorded == null
            ? null
            : fitted(
                recorded,
                PageEncoding.json(data(basis, null, false))
                    .getBytes(StandardCharsets.UTF_8)
                    .length);
    Data data = data(basis, replay, false);
    return PageTemplate.filled(
        provenance == null ? data : provenance.shortened(PageEncoding.tree(data)), false);
  }

  /** A chaos page goes into bug reports, so not even a program's path stays in its command. */
  private @Nullable Provenance shown() {
    return provenance == null || chaos == null
        ? provenance
        : provenance.repeatedBy(
            provenance.arguments().stream().map(provenance::withoutAnyPath).toList());
  }

  private @Nullable ReplaySection fitted(Recorded all, long figureBytes) {
    RoadMap map = all.replays().get(0).spec().scenario().map();
    String drawing = PageEncoding.packed(MapDrawing.of(map, Corridors.of(map)));
    long room = Replay.PAGE_BYTES - drawing.length() - Math.max(0, figureBytes - SPARE_BYTES);
    if (room < 0) {
      finding(
          "Replay", List.of(List.of("The map is too large for a page, so there is no replay.")));
      return null;
    }
    return new ReplaySection(
        all.caption(), drawing, Replay.fitted(all.replays(), room), all.startSecond(), null);
  }

  private Data data(Basis basis, @Nullable ReplaySection replay, boolean live) {
    return new Data(
        VERSION,
        headline == null ? about : headline,
        about,
        alarm,
        basis,
        chaos,
        curves,
        findings,
        answer,
        baseline,
        breakdown,
        replay,
        live,
        pictures,
        charts,
        sheets);
  }

  /**
   * The page of a run that is under way, which asks its server for the frames.
   *
   * @param only the one signal that is seen, as from a roadside unit, or null for all
   */
  public static String live(
      String name, RoadMap map, ControllerKind controller, @Nullable Integer only) {
    var report = new Report(name).headline(controller.label() + ", live");
    String drawing =
        PageEncoding.packed(MapDrawing.of(map, only == null ? Corridors.of(map) : List.of()));
    var replay = new ReplaySection("", drawing, List.of(Replay.Shown.live(controller)), 0, only);
    return PageTemplate.filled(report.data(Basis.of(List.of(), null, null), replay, true), true);
  }
}
