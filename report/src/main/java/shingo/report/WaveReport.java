package shingo.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import shingo.agent.wave.WavePlan;
import shingo.road.RoadMap;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;
import shingo.road.sumo.ProgramWriter;

/** A plan of green waves: in words, as JSON, and for SUMO. */
public record WaveReport(String scenario, RoadMap map, String controller, WavePlan plan) {
  private List<List<String>> named() {
    return plan.named().loops().isEmpty() ? plan.named().corridors() : plan.named().loops();
  }

  private static double speedKmh(WavePlan.Fit fit) {
    return 3.6 * fit.lengthM() / fit.drivingSeconds();
  }

  private double lapSeconds(WavePlan.Fit fit) {
    return fit.drivingSeconds() + fit.waits().values().stream().mapToDouble(wait -> wait).sum();
  }

  public String text() {
    if (plan.waves().isEmpty()) {
      return scenario + " has no two signals in a row, so it keeps its own plan.\n";
    }
    Table table =
        new Table(2)
            .row("wave", "waits at", "signals", "length (m)", "time (s)", "cycles", "speed (km/h)");
    for (int i = 0; i < plan.waves().size(); i++) {
      WavePlan.Fit fit = plan.waves().get(i);
      table.row(
          (fit.wave().closed() ? "--loop " : "--corridor ") + String.join(",", named().get(i)),
          fit.waits().isEmpty()
              ? "-"
              : fit.waits().entrySet().stream()
                  .map(
                      wait ->
                          map.signal(wait.getKey()).name()
                              + " "
                              + Math.round(wait.getValue())
                              + " s")
                  .collect(Collectors.joining(", ")),
          Integer.toString(fit.wave().signals(map).size()),
          Long.toString(Math.round(fit.lengthM())),
          Long.toString(Math.round(lapSeconds(fit))),
          fit.wave().closed()
              ? Long.toString(Math.round(lapSeconds(fit) / plan.cycleSeconds()))
              : "-",
          String.format(Locale.ROOT, "%.1f", speedKmh(fit)));
    }
    return scenario
        + " under "
        + controller
        + ": "
        + plan.timetables().size()
        + " of "
        + map.signals().size()
        + " signals, on a cycle of "
        + plan.cycleSeconds()
        + " s\n\n"
        + table;
  }

  public String json() {
    ObjectNode json =
        Json.header(scenario).put("controller", controller).put("cycle_s", plan.cycleSeconds());
    ArrayNode waves = json.putArray("waves");
    for (int i = 0; i < plan.waves().size(); i++) {
      WavePlan.Fit fit = plan.waves().get(i);
      ObjectNode one =
          waves
              .addObject()
              .put("loop", fit.wave().closed())
              .put("through", String.join(",", named().get(i)))
              .put("length_m", Json.rounded(fit.lengthM()))
              .put("time_s", Json.rounded(lapSeconds(fit)))
              .put("speed_kmh", Json.rounded(speedKmh(fit)));
      fit.wave().signals(map).forEach(one.putArray("signals")::add);
      ObjectNode waits = one.putObject("waits_s");
      fit.waits()
          .forEach(
              (signal, seconds) -> waits.put(map.signal(signal).name(), Json.rounded(seconds)));
    }
    return json.toString();
  }

  /** The plans as a SUMO additional file. */
  public String additional() {
    Map<String, Program> programs = new LinkedHashMap<>();
    plan.timetables()
        .forEach(
            (signal, timetable) ->
                programs.put(
                    map.signal(signal).name(),
                    timetable.program(new SignalRules(map.signal(signal)))));
    return ProgramWriter.write(controller, programs);
  }
}
