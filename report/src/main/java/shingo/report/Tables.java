package shingo.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import shingo.sim.result.ClassResult;
import shingo.sim.result.DelayLedger;
import shingo.sim.result.Estimate;
import shingo.sim.result.Figure;
import shingo.sim.result.Outage;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;

/** Results for people to read. */
public final class Tables {
  private static final Set<Figure> MEANS =
      EnumSet.of(Figure.CO2, Figure.DELAY, Figure.TRAVEL_TIME, Figure.STOPS);

  /** The figures of the traffic and of what went wrong, and then those of the run's own cost. */
  private static final List<Figure> SHOWN =
      Stream.of(
              EnumSet.range(Figure.VEHICLES, Figure.SAFETY_VIOLATIONS),
              EnumSet.of(Figure.AGENT_FAILURES, Figure.OVERRULED, Figure.ARRIVALS_ON_GREEN),
              EnumSet.range(Figure.COLLISIONS, Figure.PLAN_P99),
              EnumSet.of(Figure.WALL))
          .flatMap(Set::stream)
          .toList();

  private static final int SOURCES_SHOWN = 20;
  private static final int NAME_WIDTH = 28;

  private Tables() {}

  /** Controllers side by side, and what each changes against the baseline. */
  public static String of(List<Summary> summaries) {
    String changes = new Comparison(summaries).lines();
    Table classes = classes(summaries);
    return heading(summaries)
        + "\n\n"
        + figures(summaries)
        + (classes.rows().size() > 2 ? "\n" + classes : "")
        + (changes.isEmpty() ? "" : "\n" + changes);
  }

  /** The delay of each class of vehicle that occurs, and of pedestrians. */
  public static Table classes(List<Summary> summaries) {
    var comparison = new Comparison(summaries);
    Table table =
        new Table(1)
            .row(
                Stream.of(
                        Stream.of("class", "vehicles"),
                        summaries.stream().map(one -> one.controller() + " delay (s)"),
                        comparison.others().stream().map(one -> one.controller() + " change (s)"))
                    .flatMap(cells -> cells));
    comparison
        .first()
        .byClass()
        .forEach(
            (mode, result) ->
                table.row(
                    classRow(
                        comparison,
                        mode.key(),
                        Figure.VEHICLES.format(result.vehicles()),
                        one ->
                            Stream.ofNullable(one.byClass().get(mode))
                                .mapToDouble(ClassResult::delaySeconds)
                                .findFirst())));
    if (comparison.first().walkDelaySeconds().isPresent()) {
      table.row(classRow(comparison, "pedestrian", "-", Summary::walkDelaySeconds));
    }
    return table;
  }

  private static Stream<String> classRow(
      Comparison comparison, String name, String count, Function<Summary, OptionalDouble> delay) {
    List<String> cells = new ArrayList<>(List.of(name, count));
    for (Summary summary : comparison.summaries()) {
      OptionalDouble seconds = delay.apply(summary);
      cells.add(seconds.isPresent() ? Figure.DELAY.format(seconds.getAsDouble()) : "-");
    }
    double before = delay.apply(comparison.baseline()).orElse(Double.NaN);
    for (Summary summary : comparison.others()) {
      double change = delay.apply(summary).orElse(Double.NaN) - before;
      OptionalDouble half =
          Estimate.halfOfDifference(
              summary,
              comparison.baseline(),
              run -> delay.apply(new Summary(List.of(run))).orElse(Double.NaN));
      cells.add(Double.isNaN(change) ? "-" : Comparison.signed(change, half));
    }
    return cells.stream();
  }

  public static Table figures(List<Summary> summaries) {
    Table table =
        new Table(1).row(Stream.concat(Stream.of(""), summaries.stream().map(Summary::controller)));
    SHOWN.forEach(
        figure ->
            table.row(
                Stream.concat(
                    Stream.of(figure.label()),
                    summaries.stream().map(summary -> cell(summary, figure)))));
    return table;
  }

  /** The scenario, the seeds and the emission model. */
  public static String heading(List<Summary> summaries) {
    List<RunResult> first = summaries.get(0).runs();
    return first.get(0).scenario()
        + (first.size() == 1 ? ", seed " : ", means with 95 % intervals over seeds ")
        + first.stream().map(run -> Long.toString(run.seed())).collect(Collectors.joining(", "))
        + ". Emission model: "
        + first.get(0).emissionModel();
  }

  public static String sweep(Sweep sweep) {
    return heading(sweep.fullest().controllers())
        + "\n\n"
        + steps(sweep)
        + (new Comparison(sweep.steps().get(0).controllers()).others().isEmpty()
            ? ""
            : "\n"
                + SweepFindings.changes(sweep)
                + "\n"
                + String.join(".\n", SweepFindings.sentences(sweep)).replace("CO₂", "CO2")
                + ".\n")
        + SweepFindings.fewSeeds(sweep).stream()
            .map(line -> line + "\n")
            .collect(Collectors.joining());
  }

  /** A row for each step, with each controller's CO2, delay and share of time on the own plan. */
  public static Table steps(Sweep sweep) {
    List<Summary> first = sweep.steps().get(0).controllers();
    Table table =
        new Table(sweep.settings().size())
            .row(
                Stream.concat(
                    sweep.settings().stream(),
                    first.stream()
                        .map(Summary::controller)
                        .flatMap(
                            name ->
                                Stream.of(
                                    name + " CO2 (g)",
                                    name + " delay (s)",
                                    name + " on own plan"))));
    for (Sweep.Step step : sweep.steps()) {
      table.row(
          Stream.concat(
              step.values().stream(),
              step.controllers().stream()
                  .flatMap(
                      one ->
                          Stream.of(
                              cell(one, Figure.CO2),
                              cell(one, Figure.DELAY),
                              cell(one, Figure.FALLBACK_SHARE)))));
    }
    return table;
  }

  /** The agents that a run lost from its cluster, or nothing if it lost none. */
  public static String outages(RunResult run) {
    Table table = new Table(2).row("signal", "on node", "lost (s)", "back (s)", "planning (s)");
    for (Outage outage : run.outages()) {
      table.row(
          shortened(outage.signal()),
          outage.node(),
          whole(OptionalDouble.of(outage.lostSeconds())),
          whole(outage.backSeconds()),
          whole(outage.planningSeconds()));
    }
    return run.outages().isEmpty() ? "" : "\n" + table;
  }

  private static String whole(OptionalDouble seconds) {
    return seconds.isPresent() ? Long.toString(Math.round(seconds.getAsDouble())) : "-";
  }

  private static String cell(Summary summary, Figure figure) {
    return figure.format(summary.mean().get(figure))
        + summary
            .interval()
            .filter(unused -> MEANS.contains(figure))
            .map(interval -> " +/- " + figure.format(interval.get(figure)))
            .orElse("");
  }

  /** Where a run's delay sits: by cause, by signal, and then the largest single sources. */
  public static String delaySources(RunResult run) {
    Table lanes = new Table(3).row("signal", "lane", "cause", "delay (s)");
    run.delaySources().stream()
        .limit(SOURCES_SHOWN)
        .forEach(
            source ->
                lanes.row(
                    shortened(source.signal()),
                    shortened(source.lane()),
                    source.cause().label(),
                    seconds(source.delaySeconds())));
    return totals(run, "cause", source -> source.cause().label())
        + "\n"
        + totals(run, "signal", DelayLedger.Source::signal)
        + "\n"
        + lanes;
  }

  private static Table totals(
      RunResult run, String title, Function<DelayLedger.Source, String> group) {
    Table table = new Table(1).row(title, "delay (s)");
    run.delaySources().stream()
        .collect(
            Collectors.groupingBy(
                group, TreeMap::new, Collectors.summingDouble(DelayLedger.Source::delaySeconds)))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(SOURCES_SHOWN)
        .forEach(entry -> table.row(shortened(entry.getKey()), seconds(entry.getValue())));
    return table;
  }

  private static String shortened(String name) {
    if (name.isEmpty()) {
      return "-";
    }
    return name.length() <= NAME_WIDTH
        ? name
        : name.substring(0, NAME_WIDTH - 9) + "..." + name.substring(name.length() - 6);
  }

  private static String seconds(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
