package shingo.report.page;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.report.Comparison;
import shingo.sim.result.Estimate;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;

/**
 * The cards at the top of a page: CO2, delay and stops, each against the baseline.
 *
 * @param method where the intervals come from
 */
record Headline(String method, List<Card> cards) {
  /** One figure, with a bar for each controller. */
  record Card(String title, String unit, int decimals, @Nullable Change change, List<Bar> bars) {}

  record Bar(String controller, double mean, @Nullable Double half, @Nullable Change change) {}

  /**
   * In per cent of the baseline.
   *
   * @param shown whether a difference was shown
   */
  record Change(String text, boolean shown) {}

  static Headline of(Comparison comparison) {
    List<Card> cards =
        List.of(
            card("CO₂ per vehicle", "g", 0, Figure.CO2, comparison),
            card("Delay per vehicle", "s", 1, Figure.DELAY, comparison),
            card("Stops per vehicle", "", 2, Figure.STOPS, comparison));
    return new Headline(method(comparison.summaries()), cards);
  }

  private static Card card(
      String title, String unit, int decimals, Figure figure, Comparison comparison) {
    List<Bar> bars =
        comparison.summaries().stream().map(one -> bar(one, comparison, figure)).toList();
    return new Card(
        title, unit, decimals, bar(comparison.first(), comparison, figure).change(), bars);
  }

  private static Bar bar(Summary summary, Comparison comparison, Figure figure) {
    Estimate mean = Estimate.mean(summary, figure);
    return new Bar(
        summary.controller(),
        mean.value(),
        mean.half().isPresent() ? mean.half().getAsDouble() : null,
        comparison
            .change(summary, figure)
            .map(one -> new Change(Comparison.percent(one), Comparison.differs(one)))
            .orElse(null));
  }

  static String method(List<Summary> summaries) {
    int seeds = summaries.get(0).runs().size();
    String intervals =
        seeds > 1
            ? "The 95 % intervals are over " + seeds + " seeds."
            : Estimate.mean(summaries.get(0), Figure.CO2).half().isEmpty()
                ? "There are too few vehicles for intervals, so any difference may be chance."
                : "The 95 % intervals are rough: they are over ten batches of one run's vehicles. The compare command gives them over seeds.";
    return (summaries.size() > 1
            ? "Every controller had the same vehicles. "
            : "There is no baseline to compare with. ")
        + intervals;
  }
}
