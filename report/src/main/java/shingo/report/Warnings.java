package shingo.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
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
        .map(
            entry ->
                (entry.getValue().size() == summaries.size()
                        ? ""
                        : "Under " + String.join(", ", entry.getValue()) + ": ")
                    + entry.getKey())
        .toList();
  }
}
