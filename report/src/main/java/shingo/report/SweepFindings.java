package shingo.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;
import shingo.sim.result.VehicleChanges;

/** Where in a sweep a controller gains on the baseline, and where that ends. */
public final class SweepFindings {
  private static final List<Figure> FIGURES = List.of(Figure.CO2, Figure.DELAY);

  /** A sweep whose verdict changes more often than this is summed up by counts. */
  private static final int MAX_STRETCHES = 4;

  private SweepFindings() {}

  /** One sentence on the first controller. */
  public static String headline(Sweep sweep) {
    if (sweep.settings().size() == 1) {
      return stretches(sweep);
    }
    var first = new Comparison(sweep.steps().get(0).controllers());
    String pairs = "pairs of " + Comparison.listed(sweep.settings(), "and");
    return first.first().controller()
        + (first.others().isEmpty()
            ? " at " + sweep.steps().size() + " " + pairs
            : " against "
                + first.baselineName()
                + ", over "
                + pairs
                + ": "
                + String.join("; ", counted(sweep.steps(), "pairs")));
  }

  /** A sentence for each value of the second setting, or the headline if there is none. */
  static List<String> sentences(Sweep sweep) {
    return sweep.family().stream()
        .map(one -> (one.member().isEmpty() ? "" : "With " + one.member() + ", ") + stretches(one))
        .toList();
  }

  /** Where the figures rest on one seed, or on fewer than elsewhere after an interruption. */
  public static List<String> fewSeeds(Sweep sweep) {
    int most = sweep.fullest().seeds().size();
    if (most == 1) {
      return List.of(Comparison.ONE_SEED);
    }
    List<String> lines = new ArrayList<>();
    sweep.steps().stream()
        .filter(step -> step.seeds().size() < most)
        .collect(
            Collectors.groupingBy(step -> step.seeds().size(), TreeMap::new, Collectors.toList()))
        .forEach(
            (seeds, steps) ->
                lines.add(
                    "At "
                        + where(sweep, steps)
                        + ", only "
                        + seeds
                        + " of the "
                        + most
                        + " seeds had ended."));
    return lines;
  }

  /** Names some steps, such as "radio.loss = 0, 0.5 and 1". */
  public static String where(Sweep sweep, List<Sweep.Step> some) {
    Set<List<String>> wanted = some.stream().map(Sweep.Step::values).collect(Collectors.toSet());
    Map<String, List<String>> members = new LinkedHashMap<>();
    for (Sweep one : sweep.family()) {
      List<String> all = one.inOrder().stream().map(Sweep.Step::value).toList();
      List<String> own =
          one.inOrder().stream()
              .filter(step -> wanted.contains(step.values()))
              .map(Sweep.Step::value)
              .toList();
      if (!own.isEmpty()) {
        boolean range =
            sweep.numeric() && own.size() > 3 && Collections.indexOfSubList(all, own) >= 0;
        List<String> values = one.steps().get(0).values();
        members
            .computeIfAbsent(
                range
                    ? own.get(0) + " to " + own.get(own.size() - 1)
                    : Comparison.listed(own, "and"),
                unused -> new ArrayList<>())
            .add(values.get(values.size() - 1));
      }
    }
    return members.entrySet().stream()
        .map(
            entry ->
                sweep.setting()
                    + " = "
                    + entry.getKey()
                    + (sweep.settings().size() == 1
                        ? ""
                        : " with "
                            + sweep.settings().get(1)
                            + " = "
                            + Comparison.listed(entry.getValue(), "and")))
        .collect(Collectors.joining(", and at "));
  }

  /** Along the first setting, by stretches of values with the same verdict. */
  private static String stretches(Sweep sweep) {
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
      stretches = counted(steps, "values");
    }
    return name + " against " + first.baselineName() + ": " + String.join("; ", stretches);
  }

  private static List<String> counted(List<Sweep.Step> steps, String noun) {
    List<String> verdicts = steps.stream().map(SweepFindings::verdict).toList();
    return verdicts.stream()
        .distinct()
        .map(
            verdict ->
                verdict
                    + " at "
                    + Collections.frequency(verdicts, verdict)
                    + " of "
                    + steps.size()
                    + " "
                    + noun)
        .toList();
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

  /** A row for each step, with each controller's changes, and the share of vehicles that lost. */
  public static Table changes(Sweep sweep) {
    List<String> head = new ArrayList<>(sweep.settings());
    for (Summary summary : new Comparison(sweep.steps().get(0).controllers()).others()) {
      Stream.of(" change in CO2", " change in delay", " slower (%)")
          .forEach(words -> head.add(summary.controller() + words));
    }
    Table table = new Table(sweep.settings().size()).row(head.stream());
    for (Sweep.Step step : sweep.steps()) {
      var comparison = new Comparison(step.controllers());
      List<String> row = new ArrayList<>(step.values());
      for (Summary summary : comparison.others()) {
        FIGURES.forEach(
            figure ->
                row.add(comparison.change(summary, figure).map(Comparison::percent).orElse("-")));
        VehicleChanges.Spread all = VehicleChanges.of(summary, comparison.baseline()).all();
        row.add(all.isEmpty() ? "-" : Comparison.decimal(100 * all.slower() / all.vehicles(), 0));
      }
      table.row(row.stream());
    }
    return table;
  }
}
