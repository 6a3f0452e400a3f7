package shingo.sim.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import shingo.sim.chaos.Findings;
import shingo.sim.experiment.Reproduction;
import shingo.sim.harness.RunSpec;
import shingo.sim.report.ChaosReport;
import shingo.sim.report.Tables;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;
import shingo.sim.route.Routing;
import shingo.sim.scenario.Faults;

/** The page of each command. */
public final class Reports {
  private static final List<Figure> SWEPT = List.of(Figure.CO2, Figure.DELAY, Figure.STOPS);

  /** A replay starts once the streets have filled. */
  private static final int FILLED_SECONDS = 300;

  private static final int BEFORE_FAULT_SECONDS = 5;

  private Reports() {}

  public static Report comparison(List<Summary> summaries, List<Film> films) {
    return shown(new Report(Tables.heading(summaries)), summaries, films, "");
  }

  /** The answer and the films are those of one step of the sweep. */
  public static Report sweep(Sweep sweep, Sweep.Step shown, List<Film> films) {
    String at = sweep.setting() + " = " + shown.value();
    var report =
        new Report(
            "The answer, the replay and the waits are for "
                + at
                + " on "
                + Tables.heading(shown.controllers()));
    for (Figure figure : SWEPT) {
      report.chart(
          Chart.over(
              "Sweep: " + figure.label(),
              sweep.setting(),
              figure,
              sweep.steps().stream().map(Sweep.Step::value).toList(),
              sweep.steps().stream().map(Sweep.Step::controllers).toList()));
    }
    report.sheet("The sweep", Tables.steps(sweep).rows());
    return shown(report, shown.controllers(), films, ", " + at);
  }

  public static Report reproduction(Reproduction reproduction, List<Film> films) {
    Reproduction.Case shown = reproduction.shown();
    var report =
        shown == null
            ? new Report("Its experiments, as they come out here")
                .headline("The paper on " + reproduction.name())
            : new Report(
                reproduction.name()
                    + ". The answer, the replay and the waits are for "
                    + shown.label()
                    + " on "
                    + Tables.heading(shown.controllers()));
    report.finding("The paper's findings, and ours", Tables.findings(reproduction).rows());
    reproduction.pictures().forEach(report::picture);
    if (shown == null) {
      reproduction.sheets().forEach(sheet -> report.finding(sheet.title(), sheet.rows()));
    }
    for (Reproduction.Experiment experiment :
        reproduction.experiments().stream().filter(one -> one.cases().size() > 1).toList()) {
      for (Figure figure : List.of(Figure.CO2, Figure.TRAVEL_TIME)) {
        report.chart(
            Chart.over(
                experiment.title(),
                "",
                figure,
                experiment.cases().stream().map(Reproduction.Case::label).toList(),
                experiment.cases().stream().map(Reproduction.Case::controllers).toList()));
      }
    }
    return shown == null ? report : shown(report, shown.controllers(), films, ", " + shown.label());
  }

  /**
   * The verdict, and one run under its faults.
   *
   * @param summaries that run and its baseline, or none if it ended at a failed check
   */
  public static Report chaos(ChaosReport chaos, List<Summary> summaries, List<Film> films) {
    Findings findings = chaos.findings();
    RunSpec spec = films.get(0).spec();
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
                    "%d of %d runs under faults failed a check, with %d safety violations",
                    findings.failures(),
                    findings.runs(),
                    findings.safetyViolations()));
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
    return shown(report, summaries, films, "");
  }

  public static Report routing(Routing routing) {
    List<Summary> best = List.of(new Summary(List.of(routing.best())));
    double[] seconds = routing.travelSeconds().stream().mapToDouble(one -> one).toArray();
    return new Report(
            "The best routes of " + routing.method().label() + " on " + Tables.heading(best))
        .chart(
            new Chart(
                "Each round",
                "round",
                Figure.TRAVEL_TIME.label(),
                IntStream.rangeClosed(1, seconds.length).asDoubleStream().toArray(),
                List.of(),
                List.of(new Chart.Curve(routing.method().label(), seconds, new double[0]))))
        .comparison(best);
  }

  private static Report shown(
      Report report, List<Summary> summaries, List<Film> films, String more) {
    if (!summaries.isEmpty()) {
      report.comparison(summaries);
    }
    RunSpec spec = films.get(0).spec();
    int start =
        spec.scenario().conditions().faults().stream()
            .mapToInt(fault -> (int) (fault.fromMs() / 1000) - BEFORE_FAULT_SECONDS)
            .min()
            .orElse(FILLED_SECONDS);
    return report.replay("Seed " + spec.seed() + more, films, Math.max(0, start));
  }
}
