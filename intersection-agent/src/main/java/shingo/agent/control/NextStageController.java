package shingo.agent.control;

import java.util.stream.IntStream;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.road.signal.Light;
import shingo.road.signal.Stage;

/**
 * A controller that only picks the next stage. This holds each to its minimum, and keeps the
 * maximum red.
 */
public abstract class NextStageController implements Controller {
  protected final Site site;
  private final MaxRed maxRed;
  private int stage;
  private long shownMs;

  protected NextStageController(Site site, AgentSettings settings) {
    this.site = site;
    maxRed = new MaxRed(site, settings);
    stage = -1;
  }

  /** The stage to show next, which may be the present one. */
  protected abstract int choose(Situation situation, int present, double greenSeconds);

  /** The chosen stage, or the one that the maximum red calls for before the guard does. */
  protected int withinMaxRed(Situation situation, int chosen) {
    return maxRed.overrule(situation, chosen);
  }

  /** Whether there is nothing to go on, so that the fixed plan must do. */
  protected boolean blind(Situation situation) {
    return !situation.evidence().estimated();
  }

  @Override
  public final Decision decide(Situation situation) {
    long nowMs = situation.nowMs();
    if (blind(situation)) {
      stage = -1;
    } else if (stage < 0) {
      stage = presentStage(situation);
      shownMs = nowMs;
    }
    if (stage < 0) {
      return Decision.fixedPlan(0);
    }
    if (StageTransition.done(site.rules(), situation.heads(), nowMs, stage)) {
      stage = withinMaxRed(situation, choose(situation, stage, (nowMs - shownMs) / 1000.0));
    }
    if (!situation.heads().shows(site.stages().get(stage).lights())) {
      shownMs =
          nowMs
              + 1000L
                  * StageTransition.of(site.rules(), situation.heads(), nowMs, stage)
                      .shownSeconds();
    }
    return Decision.show(stage);
  }

  /** The stage that is shown or on its way, or -1 while the fixed plan is between stages. */
  protected final int presentStage(Situation situation) {
    return stage >= 0
        ? stage
        : site.stages().stream().map(Stage::lights).toList().indexOf(situation.heads().lights());
  }

  /** How long this controller has shown its stage. It is below 0 while the stage is on its way. */
  protected final double greenSeconds(Situation situation) {
    return stage < 0 ? 0 : (situation.nowMs() - shownMs) / 1000.0;
  }

  protected final Light light(int inStage, Site.Link link) {
    return site.stages().get(inStage).lights().at(link.head());
  }

  /** Whether a pedestrian waits for a head that is green in this stage and red now. */
  protected final boolean called(Situation situation, int inStage) {
    return IntStream.range(0, site.rules().heads())
        .anyMatch(
            head ->
                situation.called()[head]
                    && site.stages().get(inStage).lights().green(head)
                    && !situation.heads().at(head).green());
  }
}
