package shingo.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import shingo.agent.wave.WavePlan;
import shingo.road.RoadMap;
import shingo.road.sumo.ProgramWriter;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;

/**
 * A plan of green waves: in words, as JSON, and for SUMO.
 *
 * @param trials of waves that Shingo found, the runs that tried them, after those of the own plans
 * @param kept false if they did worse than the own plans, and are only named
 */
public record WaveReport(
    String scenario,
    RoadMap map,
    String controller,
    WavePlan plan,
    List<Summary> trials,
    boolean kept) {
  /** Of waves that were not tried. */
  public WaveReport(String scenario, RoadMap map, String controller, WavePlan plan) {
    this(scenario, map, controller, plan, List.of(), true);
  }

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
    return plan.whyNone(map)
        .map(reason -> scenario + ": " + reason + "\n")
        .orElseGet(() -> kept ? planText() + trialsText() : rejection());
  }

  private String rejection() {
    return scenario
        + ": Shingo found no wave that is as good as the own plan, so the map keeps that.\n"
        + trialsText()
        + "\nThe best that it tried:\n"
        + planText();
  }

  private String trialsText() {
    if (trials.isEmpty()) {
      return "";
    }
    Table table = new Table(1).row("", Figure.DELAY.label(), Figure.UNFINISHED.label());
    for (Summary trial : trials) {
      table.row(
          trial.controller(),
          Figure.DELAY.format(trial.mean().get(Figure.DELAY)),
          Figure.UNFINISHED.format(trial.mean().get(Figure.UNFINISHED)));
    }
    return "\nOver "
        + trials.get(0).runs().size()
        + " seeds, with --wave-cycle "
        + plan.cycleSeconds()
        + ". `fixed` is the own plan, and `waves` the plan that --to writes:\n\n"
        + table;
  }

  private String planText() {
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
    if (!trials.isEmpty()) {
      Json.controllers(json, trials);
    }
    ArrayNode waves = json.putArray("waves");
    if (!kept) {
      waves = json.putArray("rejected");
    }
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
    return ProgramWriter.write(controller, kept ? plan.programs(map) : Map.of());
  }
}
