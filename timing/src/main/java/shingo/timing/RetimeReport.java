package shingo.timing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.report.Comparison;
import shingo.report.Json;
import shingo.report.Tables;
import shingo.report.page.Report;
import shingo.road.RoadMap;
import shingo.road.sumo.SumoConfig;
import shingo.sim.process.TempFolder;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.SumoExport;
import shingo.timing.plan.RingPlan;
import shingo.timing.plan.TimingPlan;
import shingo.timing.sheet.TimeSpacePicture;
import shingo.timing.sheet.TimingSheet;
import shingo.timing.sumo.ImportNotes;
import shingo.timing.sumo.ScenarioFiles;
import shingo.timing.utdf.UtdfWriter;

/** What a retiming gives the engineer. Its files hold the new plans only if those are better. */
public final class RetimeReport {
  private static final int CYCLES_DRAWN = 3;
  private static final int MOST_SECONDS_DRAWN = 600;

  private final Retiming retiming;
  private final PlanCheck check;
  private final boolean better;
  private final RoadMap map;
  private final TimingSheet sheet;

  public RetimeReport(Retiming retiming, PlanCheck check) {
    this.retiming = retiming;
    this.check = check;
    better = check.better();
    map = retiming.scenario.map();
    sheet = new TimingSheet(map, better ? retiming.after : retiming.before);
  }

  private String verdict() {
    return better
        ? "The new plan has a common cycle of " + retiming.cycleSeconds + " s."
        : "The new plan is not clearly better, so the old one is kept.";
  }

  /** What the agents gain on top of the new plan. */
  private String added() {
    List<Summary> summaries = check.summaries();
    return new Comparison(List.of(summaries.get(1), summaries.get(0))).headline() + ".";
  }

  public String json() {
    ObjectNode json =
        Json.header(retiming.scenario.name())
            .put("retimed", better)
            .put("cycle_s", better ? Integer.valueOf(retiming.cycleSeconds) : null)
            .put("search_s", Json.rounded(retiming.searchSeconds));
    check.summaries().get(0).runs().stream()
        .map(RunResult::seed)
        .forEach(json.putArray("seeds")::add);
    Json.controllers(json, check.summaries());
    return json.toString();
  }

  public String text() {
    return Tables.of(check.summaries())
        + added().replace("CO₂", "CO2").replace('\u00a0', ' ')
        + "\n\n"
        + verdict()
        + "\n\n"
        + sheet.changes(retiming.before);
  }

  public Report page() {
    List<Summary> summaries = check.summaries();
    var report =
        new Report(Tables.heading(summaries) + ". " + (better ? verdict() + " " : "") + added());
    if (!better) {
      report.headline(verdict());
    }
    report
        .comparison(summaries)
        .finding("Cycles and offsets", sheet.changes(retiming.before).rows())
        .finding(better ? "Timing sheet" : "Timing sheet of the old plan", sheet.table().rows());
    sheet.rings().ifPresent(table -> report.finding("Rings and splits", table.rows()));
    long longestMs =
        Math.max(
            1000L * retiming.cycleSeconds,
            retiming.before.stream().mapToLong(TimingPlan::cycleMs).max().orElse(0));
    TimeSpacePicture.of(map, (int) Math.min(MOST_SECONDS_DRAWN, CYCLES_DRAWN * longestMs / 1000))
        .ifPresent(
            picture ->
                report
                    .picture(picture.draw("Time and space, before", retiming.before))
                    .picture(
                        picture.draw(
                            better
                                ? "Time and space, after"
                                : "Time and space, under the plan that was not taken",
                            retiming.after)));
    return report;
  }

  /**
   * The timing sheet and the scenario, by name.
   *
   * @param imported what the scenario was made from, if it was imported for this
   */
  public Map<String, String> files(Path folder, @Nullable Imported imported) {
    Map<String, TimingPlan> plans = better ? retiming.changed(retiming.after) : Map.of();
    Map<String, RingPlan> rings = new LinkedHashMap<>();
    plans.forEach(
        (signal, plan) -> {
          if (plan instanceof RingPlan one) {
            rings.put(signal, one);
          }
        });
    Map<String, String> files = scenario(folder, imported);
    files.put(
        Retiming.PLANS,
        TrialScenario.additional(
            retiming.scenario, better ? retiming.programs(retiming.after) : Map.of()));
    files.put("timing.csv", sheet.csv());
    Map<String, RingPlan> all = new LinkedHashMap<>(retiming.notes.plans());
    all.putAll(rings);
    files.put(ImportNotes.FILE, new ImportNotes(all, retiming.notes.volumes()).text());
    if (imported != null && imported.utdf() != null) {
      files.put("UTDF.csv", UtdfWriter.write(imported.utdf(), rings));
    }
    return files;
  }

  /** A scenario of the user's own is referred to where it lies. Any other is written whole. */
  private Map<String, String> scenario(Path folder, @Nullable Imported imported) {
    Scenario scenario = retiming.scenario;
    Map<String, String> files = new LinkedHashMap<>();
    if (imported == null && scenario.source() instanceof Scenario.InSumo sumo) {
      SumoConfig config =
          retiming.drawnRoutes == null
              ? sumo.config()
              : sumo.config().with(folder.resolve(ScenarioFiles.ROUTES));
      files.put(ScenarioFiles.CONFIG, config.copiedTo(folder, Retiming.PLANS));
    } else {
      files.putAll(imported != null ? imported.files() : SumoExport.files(scenario, 1));
      try (var temp = new TempFolder(files)) {
        Path config = temp.file(ScenarioFiles.CONFIG);
        files.put(
            ScenarioFiles.CONFIG,
            SumoConfig.read(config).copiedTo(config.resolveSibling("."), Retiming.PLANS));
      }
    }
    if (retiming.drawnRoutes != null) {
      files.put(ScenarioFiles.ROUTES, retiming.drawnRoutes);
    }
    return files;
  }
}
