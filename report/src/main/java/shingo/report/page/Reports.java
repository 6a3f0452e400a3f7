package shingo.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import shingo.report.ChaosReport;
import shingo.report.Comparison;
import shingo.report.SweepFindings;
import shingo.report.Tables;
import shingo.road.RoadMap;
import shingo.sim.chaos.ChaosFindings;
import shingo.sim.harness.RunSpec;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;
import shingo.sim.scenario.Faults;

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

  /**
   * The verdict, and one run under its faults.
   *
   * @param summaries that run and its baseline, or none if it ended at a failed check
   */
  public static Report chaos(ChaosReport chaos, List<Summary> summaries, List<Replay> replays) {
    ChaosFindings findings = chaos.findings();
    RunSpec spec = replays.get(0).spec();
    var report =
        new Report(
                chaos.heading()
                    + (summaries.isEmpty()
                        ? ""
                        : ". The figures and the replay are of the whole run of seed "
                            + spec.seed()
                            + ", under its faults"))
            .headline(
                String.format(
                    Locale.ROOT,
                    "%d of %d runs under faults failed a check, with %d safety violations and %d agent failures",
                    findings.failures(),
                    findings.runs(),
                    findings.safetyViolations(),
                    findings.agentFailures()));

    if (!findings.failed().isEmpty()) {
      report.finding("Failures", chaos.failures().rows());
    }
    List<List<String>> faults = new ArrayList<>(List.of(List.of("fault")));
    spec.scenario()
        .conditions()
        .faults()
        .forEach(fault -> faults.add(List.of(Faults.text(fault, spec.scenario().map()))));
    report
        .finding("The faults of seed " + spec.seed(), faults)
        .sheet("All runs", chaos.counts().headed("", "in all").rows());
    return withRuns(report, summaries, replays, "");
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
