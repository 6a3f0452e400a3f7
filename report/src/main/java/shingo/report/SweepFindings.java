package shingo.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;

/** Where in a sweep a controller gains on the baseline, and where that ends. */
public final class SweepFindings {
  private static final List<Figure> FIGURES = List.of(Figure.CO2, Figure.DELAY);

  /** A sweep whose verdict changes more often than this is summed up by counts. */
  private static final int MAX_STRETCHES = 4;

  private SweepFindings() {}

  /** One sentence on the first controller, by stretches of values with the same verdict. */
  public static String headline(Sweep sweep) {
    List<Sweep.Step> steps = sweep.inOrder();
    var first = new Comparison(steps.get(0).controllers());
    String name = first.first().controller();
    if (first.others().isEmpty()) {
      return name + " at " + steps.size() + " values of " + sweep.setting();
    }
    List<String> verdicts = steps.stream().map(SweepFindings::verdict).toList();
    List<String> stretches = new ArrayList<>();
    for (int from = 0, to = 0; from < steps.size(); from = ++to) {
      while (to + 1 < steps.size() && verdicts.get(to + 1).equals(verdicts.get(from))) {
        to++;
      }
      List<String> values = steps.subList(from, to + 1).stream().map(Sweep.Step::value).toList();
      stretches.add(
          verdicts.get(from)
              + " at "
              + (from == 0 ? sweep.setting() + " = " : "")
              + (sweep.numeric() && values.size() > 2
                  ? values.get(0) + " to " + values.get(to - from)
                  : Comparison.listed(values, "and")));
    }
    if (stretches.size() > MAX_STRETCHES) {
      stretches =
          verdicts.stream()
              .distinct()
              .map(
                  verdict ->
                      verdict
                          + " at "
                          + Collections.frequency(verdicts, verdict)
                          + " of "
                          + steps.size()
                          + " values")
              .toList();
    }
    return name + " against " + first.baselineName() + ": " + String.join("; ", stretches);
  }

  private static String verdict(Sweep.Step step) {
    var comparison = new Comparison(step.controllers());
    if (comparison.noVehicles()) {
      return "there were no vehicles";
    }
    List<String> shown =
        FIGURES.stream()
            .flatMap(
                figure ->
                    comparison
                        .change(comparison.first(), figure)
                        .filter(Comparison::differs)
                        .map(change -> Comparison.direction(change, figure))
                        .stream())
            .toList();
    return shown.isEmpty() ? "no difference was shown" : Comparison.listed(shown, "and");
  }

  /** A row for each value, with each controller's changes and their intervals. */
  public static Table changes(Sweep sweep) {
    List<String> head = new ArrayList<>(List.of(sweep.setting()));
    for (Summary summary : new Comparison(sweep.steps().get(0).controllers()).others()) {
      head.addAll(
          List.of(
              summary.controller() + " change in CO2", summary.controller() + " change in delay"));
    }
    Table table = new Table(1).row(head.stream());
    for (Sweep.Step step : sweep.steps()) {
      var comparison = new Comparison(step.controllers());
      table.row(
          Stream.concat(
              Stream.of(step.value()),
              comparison.others().stream()
                  .flatMap(
                      summary ->
                          FIGURES.stream()
                              .map(
                                  figure ->
                                      comparison
                                          .change(summary, figure)
                                          .map(Comparison::percent)
                                          .orElse("-")))));
    }
    return table;
  }
}
