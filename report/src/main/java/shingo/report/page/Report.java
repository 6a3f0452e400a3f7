package shingo.report.page;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.ControllerKind;
import shingo.report.Tables;
import shingo.road.RoadMap;
import shingo.sim.result.Sheet;
import shingo.sim.result.Summary;

/** Gathers what one page shows. */
public final class Report {
  private static final int VERSION = 1;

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

  /** All that {@code main.js} is given. */
  record Data(
      int version,
      String headline,
      String about,
      @Nullable String alarm,
      List<Sheet> findings,
      @Nullable Headline answer,
      @Nullable String baseline,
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
  private @Nullable ReplaySection replay;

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
    answer = Headline.of(summaries);
    baseline = summaries.size() > 1 ? Headline.baseline(summaries).controller() : null;
    return chart(Chart.waits(summaries)).sheet("All figures", Tables.figures(summaries).rows());
  }

  /** Replays of one map, once their runs have ended. */
  public Report replay(String caption, List<Replay> replays, int startSecond) {
    RoadMap map = replays.get(0).spec().scenario().map();
    String drawing = PageEncoding.packed(MapDrawing.of(map, Corridors.of(map)));
    if (drawing.length() > Replay.PAGE_BYTES) {
      return finding(
          "ReplaySection",
          List.of(List.of("The map is too large for a page, so there is no replay.")));
    }
    replay =
        new ReplaySection(
            caption,
            drawing,
            Replay.fitted(replays, Replay.PAGE_BYTES - drawing.length()),
            startSecond,
            null);
    return this;
  }

  public String html() {
    return html(false);
  }

  private String html(boolean live) {
    String top = headline != null ? headline : answer != null ? answer.sentence() : about;
    return PageTemplate.filled(
        new Data(
            VERSION, top, about, alarm, findings, answer, baseline, replay, live, pictures, charts,
            sheets),
        live);
  }

  /**
   * The page of a run that is under way, which asks its server for the frames.
   *
   * @param only the one signal that is seen, as from a roadside unit, or null for all
   */
  public static String live(
      String name, RoadMap map, ControllerKind controller, @Nullable Integer only) {
    var report = new Report(name).headline(controller.name() + ", live");
    String drawing =
        PageEncoding.packed(MapDrawing.of(map, only == null ? Corridors.of(map) : List.of()));
    report.replay = new ReplaySection("", drawing, List.of(Replay.Shown.live(controller)), 0, only);
    return report.html(true);
  }
}
