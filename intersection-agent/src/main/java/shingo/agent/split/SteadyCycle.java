package shingo.agent.split;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import shingo.agent.control.StageTransition;
import shingo.agent.control.StageTransitions;
import shingo.road.signal.Stage;

/**
 * The cycle that has the least delay in the long run, at the estimated flows. A {@link
 * SplitController} takes it for what follows the coming cycle. It is judged apart from the present
 * queues, because a horizon that starts from them says too little about greens near its end.
 */
final class SteadyCycle {
  /** The last of so many cycles from empty lanes is taken for the long run. */
  private static final int CYCLES = 3;

  /** What each vehicle costs by which the queues still grow in that cycle. */
  private static final double GROWTH_SECONDS = 150;

  /** The length of a cycle that has only one stage. */
  private static final double LONE_STAGE_SECONDS = 60;

  private final List<Stage> plan;
  private final int stages;
  private final StageTransitions changes;
  private final FluidModel model;
  private final GreenMargins margins;
  private int turn;

  SteadyCycle(List<Stage> plan, StageTransitions changes, FluidModel model) {
    this.plan = plan;
    stages = plan.size();
    this.changes = changes;
    this.model = model;
    margins = new GreenMargins(stages, 0);
  }

  GreenMargins margins() {
    return margins;
  }

  /** Tries small steps on one stage, each in its turn, with what the model has loaded. */
  void improve() {
    turn = (turn + 1) % stages;
    margins.improve(turn, costPerSecond(), this::costPerSecond);
  }

  /** The delay that the map's own plan would have, as a multiple of this cycle's. */
  double ownPlanRatio() {
    return costPerSecond(
            stage -> false,
            change -> change.shownSeconds() + plan.get(change.stage()).plannedMs() / 1000.0)
        / Math.max(1e-9, costPerSecond());
  }

  private double costPerSecond() {
    int served = 0;
    for (int stage = 0; stage < stages; stage++) {
      served += margins.skips(stage) ? 0 : 1;
    }
    return served == 0
        ? Double.POSITIVE_INFINITY
        : costPerSecond(
            margins::skips,
            served == 1
                ? change -> LONE_STAGE_SECONDS
                : change -> model.stageSeconds(change, margins.seconds(change.stage())));
  }

  private double costPerSecond(IntPredicate skipped, ToDoubleFunction<StageTransition> seconds) {
    int showing = stages - 1;
    while (skipped.test(showing)) {
      showing--;
    }
    model.startSteady();
    double costBefore = 0;
    double secondsBefore = 0;
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      costBefore = costWithQueues();
      secondsBefore = model.seconds();
      for (int stage = 0; stage < stages; stage++) {
        if (!skipped.test(stage)) {
          StageTransition change = changes.between(showing, stage);
          model.run(change, seconds.applyAsDouble(change));
          showing = stage;
        }
      }
    }
    return (costWithQueues() - costBefore) / (model.seconds() - secondsBefore);
  }

  private double costWithQueues() {
    return model.cost() + GROWTH_SECONDS * model.queued();
  }
}
