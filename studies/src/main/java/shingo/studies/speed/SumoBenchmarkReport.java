package shingo.studies.speed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import shingo.report.Json;
import shingo.report.Table;

/** The times of a benchmark, for scripts and for people. */
public record SumoBenchmarkReport(SumoBenchmark.Times times) {
  public String json() {
    ObjectNode json =
        Json.header(times.scenario())
            .put("repeats", times.repeats())
            .put("sumo_wall_s", Json.rounded(times.sumoSeconds()));
    ObjectNode controllers = json.putObject("controllers");
    for (SumoBenchmark.Entrant one : times.entrants()) {
      controllers
          .putObject(one.controller())
          .put("wall_s", Json.rounded(one.wallSeconds()))
          .put("vehicle_updates", one.vehicleUpdates())
          .put("speed_ratio", Json.rounded(times.sumoSeconds() / one.wallSeconds()));
    }
    return json.toString();
  }

  public String table() {
    var table =
        new Table(1)
            .row(times.scenario(), "whole process (s)", "vehicle updates", "SUMO's time ÷ this")
            .row("sumo alone", figure(times.sumoSeconds()));
    for (SumoBenchmark.Entrant one : times.entrants()) {
      table.row(
          one.controller(),
          figure(one.wallSeconds()),
          Long.toString(one.vehicleUpdates()),
          figure(times.sumoSeconds() / one.wallSeconds()));
    }
    return table.toString();
  }

  private static String figure(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
