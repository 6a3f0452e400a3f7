package shingo.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import shingo.files.settings.Settings;
import shingo.report.ChaosReport;
import shingo.report.Comparison;
import shingo.report.Provenance;
import shingo.road.RoadMap;
import shingo.sim.chaos.ChaosFindings;
import shingo.sim.chaos.ChaosFindings.Counts;
import shingo.sim.chaos.ChaosFindings.Run;
import shingo.sim.chaos.Equipment;
import shingo.sim.chaos.Limits;
import shingo.sim.chaos.Violation.Check;
import shingo.sim.link.Fault;
import shingo.sim.result.Sheet;
import shingo.sim.scenario.Faults;

/**
 * What {@code chaos.js} is given: each run with its faults and verdicts, and each failure.
 *
 * @param checks their names, in the order of a run's verdicts
 * @param verdicts how often each check passed, with what it promises
 * @param limits those that the delay and the overruling were held to, in words
 * @param omitted how many runs have no row, because there are too many for a page
 */
record ChaosRuns(
    List<String> caveats,
    List<String> checks,
    Sheet verdicts,
    String limits,
    List<Failed> failures,
    List<Row> runs,
    int omitted) {
  private static final int MAX_ROWS = 2000;

  /** Each reason is a sentence, and then the lines of its traceback. */
  record Failed(String seed, List<String> reasons, String needs, String replay) {}

  /** The seed is a text, since a page's numbers cannot hold every one. */
  record Row(
      String seed,
      String equipment,
      long seconds,
      List<Span> faults,
      List<String> verdicts,
      ChaosFindings.@Nullable Delays delays) {}

  /**
   * A fault on a run's time line.
   *
   * @param untilSeconds at most the run's end
   * @param text as {@code --fault} takes it
   */
  record Span(String kind, String place, double fromSeconds, double untilSeconds, String text) {}

  /** The page, but for its replays. */
  static Report page(ChaosReport chaos, Provenance noted) {
    ChaosFindings findings = chaos.findings();
    long faults = findings.runs().stream().mapToLong(run -> run.injected().size()).sum();
    String headline =
        String.format(
            Locale.ROOT,
            "%d of %d runs %s failed a check, with %d safety violations and %d agent failures",
            findings.failed().size(),
            findings.runs().size(),
            faults == 0 ? "without faults" : "under faults",
            findings.sum(Counts::safetyViolations),
            findings.sum(Counts::agentFailures));
    List<String> caveats = new ArrayList<>();
    if (findings.fallbackShare() > 0) {
      caveats.add(
          "In an average run, signals were on the map's own plan for "
              + Comparison.decimal(100 * findings.fallbackShare(), 1)
              + "\u00a0% of the time.");
    }
    caveats.addAll(noted.warnings());
    findings.warnings().forEach(one -> caveats.add(ChaosReport.withoutFolders(one.text())));
    return new Report(
            ChaosReport.withoutFolders(chaos.heading())
                + (", with " + faults + (faults == 1 ? " fault" : " faults") + " in all"))
        .headline(headline)
        .chaos(of(chaos, noted, caveats))
        .sheet("In all", chaos.counts().headed("", "all runs").rows());
  }

  private static ChaosRuns of(ChaosReport chaos, Provenance noted, List<String> caveats) {
    ChaosFindings findings = chaos.findings();
    List<Check> checks = chaos.checks();
    List<Row> rows =
        findings.runs().stream()
            .sorted(Comparator.comparing(run -> run.violations().isEmpty()))
            .limit(MAX_ROWS)
            .sorted(Comparator.comparingLong(Run::seed))
            .map(run -> row(run, checks, findings.map()))
            .toList();
    return new ChaosRuns(
        caveats,
        checks.stream().map(Check::word).toList(),
        verdicts(chaos),
        limits(findings.settings().limits()),
        findings.failed().stream()
            .limit(MAX_ROWS)
            .map(
                one ->
                    new Failed(
                        Long.toString(one.run().seed()),
                        chaos.reasons(one).stream().map(ChaosReport::withoutFolders).toList(),
                        chaos.needs(one),
                        noted.withoutAnyPath(chaos.replay(one))))
            .toList(),
        rows,
        findings.runs().size() - rows.size());
  }

  private static Sheet verdicts(ChaosReport chaos) {
    List<List<String>> rows = new ArrayList<>();
    for (List<String> counts : chaos.verdicts().rows()) {
      List<String> row = new ArrayList<>(counts);
      row.add(rows.isEmpty() ? "what must hold" : chaos.checks().get(rows.size() - 1).promise());
      rows.add(row);
    }
    return new Sheet("The checks", rows);
  }

  private static String limits(Limits limits) {
    if (limits.recoverySeconds() == 0) {
      return "No run was held against a twin, since --recovery-time is 0.";
    }
    return "Within %d s of the healing, the delay has to be at most %s times the twin's, and the twin's at most %s times the own plan's, each with a margin of %s s a signal. A guard may overrule in %s of the maximum-red periods."
        .formatted(
            limits.recoverySeconds(),
            Settings.plain(limits.twinRatio()),
            Settings.plain(limits.ownPlanRatio()),
            Settings.plain(limits.marginSeconds()),
            percent(limits.overruledShare()));
  }

  private static Row row(Run run, List<Check> checks, RoadMap map) {
    long seconds = run.counts().seconds();
    return new Row(
        Long.toString(run.seed()),
        words(run.equipment()),
        seconds,
        run.injected().stream()
            .sorted(Comparator.comparingLong(Fault::fromMs))
            .map(
                fault ->
                    new Span(
                        Settings.word(fault.kind()),
                        Faults.place(fault, map),
                        fault.fromMs() / 1000.0,
                        Math.min(seconds * 1000, fault.untilMs()) / 1000.0,
                        Faults.text(fault, map)))
            .toList(),
        checks.stream().map(run::verdict).toList(),
        run.delays());
  }

  private static String words(Equipment equipment) {
    return percent(equipment.equipped())
        + " radios, "
        + Settings.plain(equipment.positionErrorM())
        + "\u00a0m error"
        + (equipment.detectors() ? ", detectors" : "");
  }

  private static String percent(double share) {
    return Settings.plain(Math.rint(share * 10_000) / 100) + "\u00a0%";
  }
}
