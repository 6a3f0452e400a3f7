package shingo.studies.routing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import shingo.report.Json;
import shingo.report.Tables;
import shingo.report.page.Chart;
import shingo.report.page.Report;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;

/**
 * What a search for routes found, in words and as JSON.
 *
 * @param own the scenario with the routes that it came with
 */
public record RouteReport(Routing routing, RunResult own, Path file) {
  private double ownSeconds() {
    return own.figures().get(Figure.TRAVEL_TIME);
  }

  public String text() {
    return Tables.of(List.of(new Summary(List.of(routing.best()))))
        + String.format(
            Locale.ROOT,
            "\n%s routed %d vehicles. Round %d of %d was the best, with trips of %.1f s; the first had %.1f s.\nWith the scenario's own routes they take %.1f s%s.\nRun the new ones with --routes %s\n",
            routing.method().label(),
            routing.routes().size(),
            routing.bestRound(),
            routing.travelSeconds().size(),
            routing.best().figures().get(Figure.TRAVEL_TIME),
            routing.travelSeconds().get(0),
            ownSeconds(),
            ownSeconds() <= routing.best().figures().get(Figure.TRAVEL_TIME)
                ? ", so nothing is gained"
                : "",
            file);
  }

  public String json() {
    ObjectNode json =
        Json.node(routing.best())
            .put("method", routing.method().label())
            .put("routes", file.toString())
            .put("routed", routing.routes().size())
            .put("best_round", routing.bestRound())
            .put("own_travel_time_s", Json.rounded(ownSeconds()));
    routing.travelSeconds().stream().map(Json::rounded).forEach(json.putArray("rounds")::add);
    return json.toString();
  }

  public Report page() {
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
}
