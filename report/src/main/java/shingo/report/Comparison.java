package shingo.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import shingo.sim.result.Estimate;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;

/** Controllers that had the same vehicles, and what may be claimed of each against the baseline. */
public record Comparison(List<Summary> summaries) {
  /** The figures that a headline speaks of. */
  public static final List<Figure> HEADLINE = List.of(Figure.CO2, Figure.DELAY, Figure.STOPS);

  public static final String NO_VEHICLES = "There were no vehicles, so nothing was measured";

  public static final String ONE_SEED =
      "There was only one seed, and another may give other figures. Compare over several --seeds to see by how much.";

  /** The fixed plan if it is among them, and else the last. */
  public Summary baseline() {
    return summaries.stream()
        .filter(one -> one.controller().equals("fixed"))
        .findFirst()
        .orElse(summaries.get(summaries.size() - 1));
  }

  public boolean isBaseline(Summary summary) {
    return summary.controller().equals(baseline().controller());
  }

  /** All but the baseline. */
  public List<Summary> others() {
    return summaries.stream().filter(one -> !isBaseline(one)).toList();
  }

  /** The one that a headline is about. */
  public Summary first() {
    return others().isEmpty() ? baseline() : others().get(0);
  }

  public String baselineName() {
    return baseline().controller().equals("fixed") ? "the fixed plan" : baseline().controller();
  }

  public boolean noVehicles() {
    return summaries.stream().allMatch(one -> one.mean().get(Figure.VEHICLES) == 0);
  }

  /** As a share of the baseline's mean. There is none for the baseline, or where its mean is 0. */
  public Optional<Estimate> change(Summary summary, Figure figure) {
    return isBaseline(summary) ? Optional.empty() : Estimate.change(summary, baseline(), figure);
  }

  /** One sentence on the first controller, which claims only what the intervals bear out. */
  public String headline() {
    Summary first = first();
    if (noVehicles()) {
      return NO_VEHICLES;
    }
    if (others().isEmpty()) {
      return String.format(
          Locale.ROOT,
          "%s: %.0f g of CO₂ and %.1f s of delay per vehicle",
          first.controller(),
          first.mean().get(Figure.CO2),
          first.mean().get(Figure.DELAY));
    }
    List<String> shown = new ArrayList<>();
    List<String> notShown = new ArrayList<>();
    for (Figure figure : HEADLINE) {
      Estimate change = change(first, figure).orElse(null);
      if (change == null ? first.mean().get(figure) == 0 : !differs(change)) {
        notShown.add(noun(figure));
      } else if (change == null) {
        shown.add("more " + noun(figure));
      } else {
        double percent = Math.abs(100 * change.value());
        shown.add(
            String.format(
                Locale.ROOT,
                "%s\u00a0%% %s",
                percent < 1 ? decimal(percent, 1) : decimal(percent, 0),
                direction(change, figure)));
      }
    }
    if (shown.isEmpty()) {
      return first.controller()
          + ": no difference from "
          + baselineName()
          + " was shown in "
          + listed(notShown, "or");
    }
    return first.controller()
        + ": "
        + listed(shown, "and")
        + " than "
        + baselineName()
        + (notShown.isEmpty() ? "" : ". No difference was shown in " + listed(notShown, "or"));
  }

  /** A line for each controller but the baseline, in ASCII for a terminal. */
  String lines() {
    if (noVehicles()) {
      return NO_VEHICLES + ".\n";
    }
    var text = new StringBuilder();
    for (Summary summary : others()) {
      text.append(
          summary.controller()
              + " against "
              + baselineName()
              + ": "
              + HEADLINE.stream()
                  .map(figure -> words(summary, figure))
                  .collect(Collectors.joining(", "))
              + ".\n");
    }
    others().forEach(summary -> text.append(WhoLoses.of(summary, this).sentence()).append('\n'));
    if (!others().isEmpty() && first().runs().size() == 1) {
      text.append(ONE_SEED).append('\n');
    }
    return text.toString().replace("CO₂", "CO2");
  }

  private String words(Summary summary, Figure figure) {
    return change(summary, figure)
        .map(
            change ->
                !differs(change)
                    ? "no difference was shown in " + noun(figure) + " (" + percent(change) + ")"
                    : decimal(Math.abs(100 * change.value()), 1)
                        + " % "
                        + direction(change, figure)
                        + (change.half().isPresent()
                            ? " (+/- " + decimal(100 * change.half().getAsDouble(), 1) + " %)"
                            : " (too few vehicles for an interval)"))
        .orElse("no " + noun(figure) + " in the baseline");
  }

  /** Whether a change is outside its interval, or has none and is large enough to be printed. */
  public static boolean differs(Estimate change) {
    return !change.withinChance() && Math.abs(change.value()) >= 0.0005;
  }

  /** Such as "less delay" or "more stops". */
  public static String direction(Estimate change, Figure figure) {
    return (change.value() > 0 ? "more " : figure == Figure.STOPS ? "fewer " : "less ")
        + noun(figure);
  }

  public static String noun(Figure figure) {
    return figure == Figure.CO2 ? "CO₂" : figure == Figure.STOPS ? "stops" : "delay";
  }

  /** Such as "+0.5 +/- 9.6 %". */
  public static String percent(Estimate change) {
    return signed(100 * change.value(), change.half().stream().map(half -> 100 * half).findFirst())
        + " %";
  }

  /** To one decimal, with its sign unless it rounds to 0, and with its interval if it has one. */
  public static String signed(double value, OptionalDouble half) {
    String size = decimal(Math.abs(value), 1);
    return (size.equals("0.0") ? "" : value > 0 ? "+" : "-")
        + size
        + (half.isPresent() ? " +/- " + decimal(half.getAsDouble(), 1) : "");
  }

  public static String decimal(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }

  /** Such as "a, b and c". */
  public static String listed(List<String> words, String conjunction) {
    int last = words.size() - 1;
    return last == 0
        ? words.get(0)
        : String.join(", ", words.subList(0, last)) + " " + conjunction + " " + words.get(last);
  }
}
