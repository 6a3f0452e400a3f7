package shingo.report.page;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import shingo.sim.result.Estimate;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;

/**
 * The top of a page: what the first controller does to CO2, delay and stops against the baseline.
 *
 * @param method where the intervals come from
 */
record Headline(String sentence, String method, List<Card> cards) {
  /** One figure, with a bar for each controller. */
  record Card(String title, String unit, int decimals, @Nullable Change change, List<Bar> bars) {}

  record Bar(String controller, double mean, @Nullable Double half, @Nullable Change change) {}

  /** In per cent of the baseline. */
  record Change(double percent, @Nullable Double half, boolean clear) {}

  static Headline of(List<Summary> summaries) {
    Summary baseline = baseline(summaries);
    Summary first =
        summaries.stream().filter(one -> !one.equals(baseline)).findFirst().orElse(baseline);
    List<Card> cards =
        List.of(
            card("CO₂ per vehicle", "g", 0, Figure.CO2, summaries, first),
            card("Delay per vehicle", "s", 1, Figure.DELAY, summaries, first),
            card("Stops per vehicle", "", 2, Figure.STOPS, summaries, first));
    String against =
        baseline.controller().equals("fixed") ? "the fixed plan" : baseline.controller();
    String sentence =
        cards.stream().allMatch(card -> card.change() == null)
            ? String.format(
                Locale.ROOT,
                "%s: %.0f g of CO₂ and %.1f s of delay per vehicle",
                first.controller(),
                first.mean().get(Figure.CO2),
                first.mean().get(Figure.DELAY))
            : String.format(
                "%s: %s, %s and %s than %s",
                first.controller(),
                words(cards.get(0), "less", "CO₂"),
                words(cards.get(1), "less", "delay"),
                words(cards.get(2), "fewer", "stops"),
                against);
    return new Headline(sentence, method(summaries, cards.get(0)), cards);
  }

  /** The fixed plan if it is among them, and else the last. */
  static Summary baseline(List<Summary> summaries) {
    return summaries.stream()
        .filter(one -> one.controller().equals("fixed"))
        .findFirst()
        .orElse(summaries.get(summaries.size() - 1));
  }

  private static Card card(
      String title,
      String unit,
      int decimals,
      Figure figure,
      List<Summary> summaries,
      Summary first) {
    List<Bar> bars = summaries.stream().map(one -> bar(one, baseline(summaries), figure)).toList();
    return new Card(title, unit, decimals, bars.get(summaries.indexOf(first)).change(), bars);
  }

  private static Bar bar(Summary summary, Summary baseline, Figure figure) {
    Estimate mean = Estimate.mean(summary, figure);
    Change change =
        summary.equals(baseline)
            ? null
            : Estimate.change(summary, baseline, figure)
                .map(one -> new Change(100 * one.value(), half(one, 100), one.clear()))
                .orElse(null);
    return new Bar(summary.controller(), mean.value(), half(mean, 1), change);
  }

  private static @Nullable Double half(Estimate estimate, double scale) {
    return estimate.half().isPresent() ? scale * estimate.half().getAsDouble() : null;
  }

  private static String words(Card card, String less, String what) {
    Change change = card.change();
    if (change == null) {
      return (card.bars().stream().allMatch(bar -> bar.mean() == 0) ? "no more " : "more ") + what;
    }
    return String.format(
        Locale.ROOT,
        "%.0f\u00a0%% %s %s",
        Math.abs(change.percent()),
        change.percent() > 0 ? "more" : less,
        what);
  }

  private static String method(List<Summary> summaries, Card card) {
    int seeds = summaries.get(0).runs().size();
    String intervals =
        seeds > 1
            ? "The 95 % intervals are over " + seeds + " seeds."
            : card.bars().get(0).half() == null
                ? "There are too few vehicles for intervals."
                : "The 95 % intervals are rough: they are over ten batches of one run's vehicles. The compare command gives them over seeds.";
    return (summaries.size() > 1
            ? "Every controller had the same vehicles. "
            : "There is no baseline to compare with. ")
        + intervals;
  }
}
