package shingo.studies.papers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import shingo.report.Json;
import shingo.report.Table;
import shingo.report.Tables;
import shingo.report.page.Chart;
import shingo.report.page.Replay;
import shingo.report.page.Report;
import shingo.report.page.Reports;
import shingo.sim.result.Figure;
import shingo.sim.result.Sheet;
import shingo.sim.result.Summary;

/** A reproduced paper as text, as JSON and as a page. */
public record ReproductionReport(Reproduction reproduction) {
  public String json() {
    ObjectNode json = Json.versioned().put("name", reproduction.name());
    reproduction.shares().forEach((key, share) -> json.put(key, Math.round(1e4 * share) / 1e4));
    ArrayNode experiments = json.putArray("experiments");
    for (Reproduction.Experiment experiment : reproduction.experiments()) {
      ArrayNode cases = experiments.addObject().put("title", experiment.title()).putArray("cases");
      experiment
          .cases()
          .forEach(
              one ->
                  Json.controllers(cases.addObject().put("case", one.label()), one.controllers()));
    }
    ArrayNode findings = json.putArray("findings");
    for (Reproduction.Finding finding : reproduction.findings()) {
      ObjectNode one =
          findings
              .addObject()
              .put("question", finding.question())
              .put("paper", finding.paper())
              .put("ours", finding.ours());
      finding.value().ifPresent(value -> one.put("value", Json.rounded(value)));
    }
    ArrayNode figures = json.putArray("figures");
    reproduction.charts().forEach(chart -> add(chart, figures.addObject()));
    ArrayNode tables = json.putArray("tables");
    for (Sheet sheet : reproduction.sheets()) {
      ArrayNode rows = tables.addObject().put("title", sheet.title()).putArray("rows");
      sheet.rows().forEach(row -> row.forEach(rows.addArray()::add));
    }
    return json.toString();
  }

  private static void add(Chart chart, ObjectNode json) {
    json.put("title", chart.title()).put("x_label", chart.xLabel()).put("y_label", chart.yLabel());
    Arrays.stream(chart.x()).forEach(json.putArray("x")::add);
    chart.names().forEach(json.putArray("names")::add);
    ObjectNode curves = json.putObject("curves");
    for (Chart.Curve curve : chart.curves()) {
      Arrays.stream(curve.y()).mapToObj(Json::rounded).forEach(curves.putArray(curve.name())::add);
    }
  }

  public String text() {
    var text = new StringBuilder();
    reproduction
        .sheets()
        .forEach(
            sheet ->
                text.append(sheet.title())
                    .append("\n\n")
                    .append(Table.of(sheet.rows()))
                    .append('\n'));
    for (Reproduction.Experiment experiment :
        reproduction.sheets().isEmpty()
            ? reproduction.experiments()
            : List.<Reproduction.Experiment>of()) {
      Table table =
          new Table(1)
              .row(
                  Stream.concat(
                      Stream.of(""),
                      experiment.cases().get(0).controllers().stream().map(Summary::controller)));
      for (Reproduction.Case one : experiment.cases()) {
        table.row(
            Stream.concat(
                Stream.of(one.label()),
                one.controllers().stream()
                    .map(Summary::mean)
                    .map(
                        mean ->
                            Figure.CO2.format(mean.get(Figure.CO2))
                                + " g, "
                                + Figure.TRAVEL_TIME.format(mean.get(Figure.TRAVEL_TIME))
                                + " s")));
      }
      text.append(experiment.title())
          .append(": CO2 and travel time per vehicle\n\n")
          .append(table)
          .append('\n');
    }
    return text.append(findings()).toString();
  }

  private Table findings() {
    Table findings = new Table(3).row("", "the paper", "here");
    reproduction
        .findings()
        .forEach(finding -> findings.row(finding.question(), finding.paper(), finding.ours()));
    return findings;
  }

  public Report page(List<Replay> replays) {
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
    report.finding("The paper's findings, and ours", findings().rows());
    reproduction.pictures().forEach(report::picture);
    reproduction.charts().forEach(report::chart);
    if (shown == null) {
      reproduction.sheets().forEach(sheet -> report.finding(sheet.title(), sheet.rows()));
    }
    for (Reproduction.Experiment experiment :
        reproduction.experiments().stream()
            .filter(one -> one.cases().size() > 1 && reproduction.charts().isEmpty())
            .toList()) {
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
    return shown == null
        ? report
        : Reports.withRuns(report, shown.controllers(), replays, ", " + shown.label());
  }
}
