package shingo.sim.experiment;

import java.util.List;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;

/**
 * A paper's experiments as they come out here, and its findings beside ours.
 *
 * @param shown the case that a page leads with, and replays
 */
public record Reproduction(
    String name, List<Experiment> experiments, List<Finding> findings, Case shown) {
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

  /** What the paper says to a question, and what was measured here. */
  public record Finding(String question, String paper, String ours) {}
}
