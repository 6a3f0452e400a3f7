package shingo.agent.baseline;

import java.util.Arrays;
import java.util.stream.IntStream;
import shingo.agent.control.NextStageController;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransitions;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;

/** Webster's cycle and splits, worked out again from the measured flows as each stage runs. */
public final class WebsterController extends NextStageController {
  private static final double MAX_CYCLE_SECONDS = 120;
  private static final double MAX_LOAD = 0.95;

  /** The fixed plan runs for this long, while the flows are first measured. */
  private static final long COUNTING_MS = 120_000;

  private final double lostSeconds;
  private long startMs = Long.MAX_VALUE;

  public WebsterController(Site site, AgentSettings settings) {
    super(site, settings);
    var changes = new StageTransitions(site.rules());
    int stages = site.stages().size();
    lostSeconds =
        IntStream.range(0, stages)
            .map(stage -> changes.between(stage, (stage + 1) % stages).shownSeconds() + 1)
            .sum();
  }

  @Override
  protected boolean blind(Situation situation) {
    startMs = Math.min(startMs, situation.nowMs());
    return super.blind(situation) || situation.nowMs() - startMs < COUNTING_MS;
  }

  @Override
  protected int choose(Situation situation, int present, double greenSeconds) {
    return greenSeconds < greens(loads(situation), lostSeconds)[present]
        ? present
        : (present + 1) % site.stages().size();
  }

  /** Each stage's green, from its critical ratio of flow to saturation flow. */
  static double[] greens(double[] loads, double lostSeconds) {
    double total = Arrays.stream(loads).sum();
    double cycleSeconds =
        Math.min(MAX_CYCLE_SECONDS, (1.5 * lostSeconds + 5) / (1 - Math.min(total, MAX_LOAD)));
    return Arrays.stream(loads)
        .map(load -> total == 0 ? 0 : (cycleSeconds - lostSeconds) * load / total)
        .toArray();
  }

  /**
   * A link's flow is shared among the stages that serve it, as the map's own plan shares its time.
   */
  private double[] loads(Situation situation) {
    int stages = site.stages().size();
    double[][] byQueue = new double[stages][site.queues().size()];
    for (Site.Link link : site.links()) {
      double[] served =
          IntStream.range(0, stages)
              .mapToDouble(
                  stage -> light(stage, link).green() ? site.stages().get(stage).plannedMs() : 0)
              .toArray();
      double total = Math.max(1, Arrays.stream(served).sum());
      double load =
          situation.flowsPerSecond()[link.id()]
              * situation.queues().get(link.queue()).headwaySeconds();
      for (int stage = 0; stage < stages; stage++) {
        byQueue[stage][link.queue()] +=
            load * served[stage] / total * (light(stage, link).priority() ? 1 : 2);
      }
    }
    return Arrays.stream(byQueue)
        .mapToDouble(queues -> Arrays.stream(queues).max().orElse(0))
        .toArray();
  }
}
