package shingo.sim.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.route.Routing;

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
}
