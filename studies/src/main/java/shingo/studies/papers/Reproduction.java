package shingo.studies.papers;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import shingo.report.page.Chart;
import shingo.report.page.Picture;
import shingo.sim.result.Figure;
import shingo.sim.result.Sheet;
import shingo.sim.result.Summary;

/**
 * The results of repeating a paper's experiments, with its findings beside ours.
 *
 * @param sheets what people are shown; with none, they are shown the experiments
 * @param shown the case that a page leads with, and replays
 * @param charts the paper's own figures, drawn from our runs
 * @param shares the main results for scripts, by their keys in the JSON
 */
public record Reproduction(
    String name,
    List<Experiment> experiments,
    List<Sheet> sheets,
    List<Finding> findings,
    @Nullable Case shown,
    List<Picture> pictures,
    List<Chart> charts,
    Map<String, Double> shares) {
  Reproduction(
      String name,
      List<Experiment> experiments,
      List<Sheet> sheets,
      List<Finding> findings,
      @Nullable Case shown,
      List<Picture> pictures) {
    this(name, experiments, sheets, findings, shown, pictures, List.of(), Map.of());
  }

  Reproduction(
      String name,
      List<Experiment> experiments,
      List<Sheet> sheets,
      List<Finding> findings,
      @Nullable Case shown) {
    this(name, experiments, sheets, findings, shown, List.of());
  }

  /** One of the paper's experiments. */
  public record Experiment(String title, List<Case> cases) {}

  /** One set-up, under each controller. */
  public record Case(String label, List<Summary> controllers) {
    double mean(String controller, Figure figure) {
      return controllers.stream()
          .filter(summary -> summary.controller().equals(controller))
          .findFirst()
          .orElseThrow()
          .mean()
          .get(figure);
    }
  }

  /**
   * What the paper says to a question, and what was measured here.
   *
   * @param value the number in {@code ours}, where there is just one
   */
  public record Finding(String question, String paper, String ours, OptionalDouble value) {
    public Finding(String question, String paper, String ours) {
      this(question, paper, ours, OptionalDouble.empty());
    }

    public static Finding of(String question, String paper, String format, double value) {
      return new Finding(
          question, paper, String.format(Locale.ROOT, format, value), OptionalDouble.of(value));
    }
  }
}
