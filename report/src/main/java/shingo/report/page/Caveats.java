package shingo.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import shingo.report.Comparison;
import shingo.report.SweepFindings;
import shingo.report.Warnings;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;

/** What may have moved a page's figures, in sentences. */
final class Caveats {
  private static final List<Figure> TROUBLES =
      List.of(Figure.UNFINISHED, Figure.TELEPORTS, Figure.FALLBACK_SHARE);

  private Caveats() {}

  static List<String> of(List<RunResult> runs, List<String> aboutSettings) {
    List<String> caveats = new ArrayList<>();
    List<Summary> summaries = Summary.byController(runs);
    for (Summary summary : summaries) {
      List<String> facts =
          TROUBLES.stream()
              .filter(figure -> has(summary, figure))
              .map(figure -> fact(summary, figure))
              .toList();
      if (!facts.isEmpty()) {
        caveats.add(under(summary) + Comparison.listed(facts, "and") + ".");
      }
    }
    if (summaries.get(0).runs().size() == 1) {
      caveats.add(Comparison.ONE_SEED);
    }
    caveats.addAll(aboutSettings);
    caveats.addAll(Warnings.of(runs));
    return caveats;
  }

  /** Each names the values that caused it. A mean over the sweep would be true of none of them. */
  static List<String> of(Sweep sweep, List<String> aboutSettings) {
    List<String> caveats = new ArrayList<>(SweepFindings.fewSeeds(sweep));
    for (int controller = 0; controller < sweep.steps().get(0).controllers().size(); controller++) {
      for (Figure figure : TROUBLES) {
        worst(sweep, controller, figure).forEach(caveats::add);
      }
    }
    caveats.addAll(aboutSettings);
    caveats.addAll(Warnings.of(sweep));
    return caveats;
  }

  /** A trouble at the steps where it was worst, and its range at any others. */
  private static Stream<String> worst(Sweep sweep, int controller, Figure figure) {
    ToDoubleFunction<Sweep.Step> size =
        step -> step.controllers().get(controller).mean().get(figure);
    List<Sweep.Step> troubled =
        sweep.steps().stream()
            .filter(step -> has(step.controllers().get(controller), figure))
            .sorted(Comparator.comparingDouble(size).reversed())
            .toList();
    if (troubled.isEmpty()) {
      return Stream.empty();
    }
    Summary worst = troubled.get(0).controllers().get(controller);
    String fact = fact(worst, figure);
    List<Sweep.Step> alike = new ArrayList<>();
    List<String> lesser = new ArrayList<>();
    for (Sweep.Step step : troubled) {
      if (fact(step.controllers().get(controller), figure).equals(fact)) {
        alike.add(step);
      } else {
        lesser.add(amount(size.applyAsDouble(step), figure));
      }
    }
    String others =
        lesser.isEmpty()
            ? ""
            : lesser.size() == 1
                ? " At one other point of the sweep it was " + lesser.get(0) + "."
                : " At "
                    + lesser.size()
                    + " other points of the sweep it was at most "
                    + lesser.get(0)
                    + ".";
    return Stream.of(
        under(worst) + fact + " at " + SweepFindings.where(sweep, alike) + "." + others);
  }

  private static boolean has(Summary summary, Figure figure) {
    return summary.mean().get(figure) > 0
        && !(figure == Figure.FALLBACK_SHARE && summary.controller().matches("fixed|retimed"));
  }

  private static String under(Summary summary) {
    return "Under "
        + summary.controller()
        + (summary.runs().size() > 1 ? ", in an average run, " : ", ");
  }

  private static String fact(Summary summary, Figure figure) {
    Figures mean = summary.mean();
    String amount = amount(mean.get(figure), figure);
    return switch (figure) {
      case UNFINISHED ->
          amount
              + " of "
              + Figure.VEHICLES.format(mean.get(Figure.VEHICLES))
              + " vehicles did not finish";
      case TELEPORTS ->
          "the simulation made " + amount + (mean.get(figure) == 1 ? " teleport" : " teleports");
      default -> "signals were on the map's own plan for " + amount + " of the time";
    };
  }

  private static String amount(double value, Figure figure) {
    return figure != Figure.FALLBACK_SHARE
        ? figure.format(value)
        : (value < 0.001 ? "under 0.1" : Comparison.decimal(100 * value, 1)) + "\u00a0%";
  }
}
