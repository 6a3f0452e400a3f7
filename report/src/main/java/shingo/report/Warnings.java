package shingo.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;
import shingo.sim.world.Warning;

/** The warnings of a command's runs, as lines for people. */
public final class Warnings {
  private Warnings() {}

  /** Each text once. One that not every controller's runs gave says whose it is. */
  public static List<String> of(List<RunResult> runs) {
    List<Summary> summaries = Summary.byController(runs);
    Map<String, List<String>> controllers = new LinkedHashMap<>();
    for (Summary summary : summaries) {
      for (Warning warning : summary.warnings()) {
        controllers
            .computeIfAbsent(warning.text(), unused -> new ArrayList<>())
            .add(summary.controller());
      }
    }
    return controllers.entrySet().stream()
        .map(entry -> new Line("", entry.getKey()).under(entry.getValue(), summaries.size()))
        .toList();
  }

  /** Each kind once. One that not every step or controller gave says which did. */
  public static List<String> of(Sweep sweep) {
    List<Summary> first = sweep.steps().get(0).controllers();
    Map<Whose, List<Sweep.Step>> steps = new LinkedHashMap<>();
    Map<Whose, Warning> totals = new LinkedHashMap<>();
    for (Sweep.Step step : sweep.steps()) {
      for (Summary summary : step.controllers()) {
        for (Warning warning : summary.warnings()) {
          var whose = new Whose(summary.controller(), warning.kind());
          steps.computeIfAbsent(whose, unused -> new ArrayList<>()).add(step);
          totals.merge(whose, warning, Warning::plus);
        }
      }
    }
    Map<Line, List<String>> controllers = new LinkedHashMap<>();
    totals.forEach(
        (whose, warning) -> {
          List<Sweep.Step> own = requireNonNull(steps.get(whose));
          String where = own.size() == sweep.steps().size() ? "" : SweepFindings.where(sweep, own);
          controllers
              .computeIfAbsent(new Line(where, warning.text()), unused -> new ArrayList<>())
              .add(whose.controller());
        });
    return controllers.entrySet().stream()
        .map(entry -> entry.getKey().under(entry.getValue(), first.size()))
        .toList();
  }

  private record Whose(String controller, String kind) {}

  /** A warning, and the steps that gave it, or nothing for all of them. */
  private record Line(String where, String text) {
    String under(List<String> controllers, int ofAll) {
      if (controllers.size() == ofAll) {
        return where.isEmpty() ? text : "At " + where + ": " + text;
      }
      return "Under "
          + String.join(", ", controllers)
          + (where.isEmpty() ? "" : ", at " + where)
          + ": "
          + text;
    }
  }
}
