package shingo.report.page;

import java.util.List;
import shingo.report.ChaosReport;
import shingo.report.Comparison;
import shingo.report.Provenance;
import shingo.report.SweepFindings;
import shingo.report.Tables;
import shingo.road.RoadMap;
import shingo.sim.harness.RunSpec;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;

/** The page of each command. */
public final class Reports {

  /** A replay starts once the streets have filled. */
  private static final int FILLED_SECONDS = 300;

  private static final int BEFORE_FAULT_SECONDS = 5;

  private Reports() {}

  public static Report comparison(List<Summary> summaries, List<Replay> replays) {
    return withRuns(new Report(Tables.heading(summaries)), summaries, replays, "");
  }

  /** There are no replays if the runs that were recorded have not all ended. */
  public static Report comparison(List<Summary> summaries, RoadMap map, List<Replay> replays) {
    Report report =
        new Report(Tables.heading(summaries))
            .comparison(summaries)
            .breakdown(new Comparison(summaries), map, "");
    return withReplay(report, replays, "");
  }

  /** Leads with the curves. The details, the map and any replays are those of one step. */
  public static Report sweep(Sweep sweep, Sweep.Step shown, RoadMap map, List<Replay> replays) {
    String at = ", at " + sweep.name(shown);
    var comparison = new Comparison(shown.controllers());
    List<Summary> fullest = sweep.fullest().controllers();
    var report =
        new Report(Tables.heading(fullest).replaceFirst("\\.?$", ". ") + Headline.method(fullest))
            .sweep(sweep, comparison, at);
    Comparison.HEADLINE.forEach(figure -> report.curve(SweepCharts.of(sweep, figure)));
    if (!comparison.others().isEmpty()) {
      report.finding(
          "The change against " + comparison.baselineName(), SweepFindings.changes(sweep).rows());
    }
    report.sheet("The sweep", Tables.steps(sweep).rows()).breakdown(comparison, map, at);
    return withReplay(report, replays, at);
  }

  /** Every run with its faults and verdicts, and the replays of one run and of its twin. */
  public static Report chaos(ChaosReport chaos, Provenance noted, List<Replay> replays) {
    return withReplay(ChaosRuns.page(chaos, noted), replays, "");
  }

  /** Adds the comparison of the runs, if there are any, and their replays. */
  public static Report withRuns(
      Report report, List<Summary> summaries, List<Replay> replays, String more) {
    if (!summaries.isEmpty()) {
      report
          .comparison(summaries)
          .breakdown(new Comparison(summaries), replays.get(0).spec().scenario().map(), more);
    }
    return withReplay(report, replays, more);
  }

  private static Report withReplay(Report report, List<Replay> replays, String more) {
    if (replays.isEmpty()) {
      return report;
    }
    RunSpec spec = replays.get(0).spec();
    int start =
        replays.stream()
            .flatMap(replay -> replay.spec().scenario().conditions().faults().stream())
            .mapToInt(fault -> (int) (fault.fromMs() / 1000) - BEFORE_FAULT_SECONDS)
            .min()
            .orElse(FILLED_SECONDS);
    return report.replay("Seed " + spec.seed() + more, replays, Math.max(0, start));
  }
}
