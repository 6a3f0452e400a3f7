package shingo.studies.eta;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Locale;
import shingo.files.input.TimeColumn;
import shingo.proto.driving.DrivingMessage;
import shingo.report.Json;
import shingo.report.Table;
import shingo.sim.scenario.Scenario;
import shingo.vehicle.Eta;

/** One prediction, in words and as JSON. */
public record EtaReport(Scenario scenario, int[] route, Eta eta) {
  private static String basis(Eta.Wait wait) {
    return wait.basis().name().toLowerCase(Locale.ROOT);
  }

  private static String seconds(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }

  public String text() {
    Table table =
        new Table(2)
            .row("signal", "known from", "due after (s)", "wait (s)", "cycle (s)", "green (s)");
    for (Eta.Wait wait : eta.waits()) {
      DrivingMessage.Cycle cycle = wait.cycle();
      table.row(
          scenario.map().signal(wait.signal()).name(),
          basis(wait),
          seconds(wait.dueSeconds() - eta.depart()),
          seconds(wait.seconds()),
          cycle == null ? "-" : seconds(cycle.cycleMs() / 1000),
          cycle == null ? "-" : seconds(cycle.greenMs() / 1000.0));
    }
    return String.format(
        Locale.ROOT,
        "Leaving at %s, it arrives at %s, after %.0f s.\n\n%s\nDistance and speed give %.0f s, and the published method %.0f s.\n",
        TimeColumn.written(eta.depart()),
        TimeColumn.written(eta.arrival()),
        eta.arrival() - eta.depart(),
        eta.waits().isEmpty() ? "It crosses no signal's stop line.\n" : table,
        eta.byDistance() - eta.depart(),
        eta.asPublished() - eta.depart());
  }

  public String json() {
    ObjectNode json =
        Json.header(scenario.name())
            .put("depart_s", Json.rounded(eta.depart()))
            .put("arrival_s", Json.rounded(eta.arrival()))
            .put("travel_time_s", Json.rounded(eta.arrival() - eta.depart()))
            .put("by_distance_s", Json.rounded(eta.byDistance() - eta.depart()))
            .put("as_published_s", Json.rounded(eta.asPublished() - eta.depart()));
    Arrays.stream(route)
        .mapToObj(road -> scenario.map().road(road).name())
        .forEach(json.putArray("route")::add);
    ArrayNode signals = json.putArray("signals");
    for (Eta.Wait wait : eta.waits()) {
      ObjectNode one =
          signals
              .addObject()
              .put("signal", scenario.map().signal(wait.signal()).name())
              .put("due_s", Json.rounded(wait.dueSeconds()))
              .put("wait_s", Json.rounded(wait.seconds()))
              .put("basis", basis(wait));
      DrivingMessage.Cycle cycle = wait.cycle();
      if (cycle != null) {
        one.put("cycle_s", Json.rounded(cycle.cycleMs() / 1000))
            .put("green_s", cycle.greenMs() / 1000.0);
      }
    }
    return json.toString();
  }
}
