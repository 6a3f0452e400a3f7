package shingo.agent.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.Rollout;
import shingo.agent.prediction.SignalModel;

/**
 * The cycle that costs least in the long run, at the estimated flows. A {@link CycleSearch} takes
 * it for what follows the coming cycle. It is judged apart from the present queues, because a
 * horizon that starts from them says too little about greens near its end.
 */
final class SteadyCycle {
  /** The last of so many cycles from empty lanes is taken for the long run. */
  private static final int CYCLES = 3;

  /** What each vehicle costs by which the queues still grow in that cycle. */
  private static final double GROWTH_SECONDS = 150;

  /** The length of a cycle that has only one stage. */
  private static final int LONE_STAGE_SECONDS = 60;

  /** Changes of lights that repeat after so many seconds. */
  record Cycle(List<Decision.Change> changes, int seconds) {}

  private final SignalModel setting;
  private final int stages;
  private final GreenMargins margins;
  private int turn;

  SteadyCycle(SignalModel setting) {
    this.setting = setting;
    stages = setting.ownStages;
    margins = new GreenMargins(stages, 0);
  }

  GreenMargins margins() {
    return margins;
  }

  /** Tries small steps on so many stages, each in its turn. */
  void improve(Situation situation, int count) {
    QueueModel model = load(situation);
    double best = costPerSecond(model, new ArrayList<>());
    for (int i = 0; i < count; i++) {
      turn = (turn + 1) % stages;
      best = margins.improve(turn, best, () -> costPerSecond(model, new ArrayList<>()));
    }
  }

  private QueueModel load(Situation situation) {
    QueueModel model = QueueModel.fitting(setting);
    model.demand.loadSteady(setting, situation, queue -> 1);
    return model;
  }

  /** Its greens at the estimated flows. */
  Cycle timed(Situation situation) {
    List<Decision.Change> last = new ArrayList<>();
    costPerSecond(load(situation), last);
    return new Cycle(last.subList(0, last.size() - 1), last.get(last.size() - 1).atSeconds());
  }

  /** The list gets the changes of the last cycle, and then the first of the next. */
  private double costPerSecond(QueueModel model, List<Decision.Change> last) {
    int[] served = IntStream.range(0, stages).filter(stage -> !margins.skips(stage)).toArray();
    if (served.length == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return costPerSecond(
        model,
        rollout -> {
          last.clear();
          int start = rollout.seconds();
          for (int i = 0; i < served.length; i++) {
            StageTransition change =
                setting.changes.between(served[Math.floorMod(i - 1, served.length)], served[i]);
            last.add(new Decision.Change(change, rollout.seconds() - start));
            rollout.run(
                change,
                served.length == 1
                    ? LONE_STAGE_SECONDS
                    : Math.max(1, rollout.stageSeconds(change, margins.seconds(served[i]))));
          }
          last.add(new Decision.Change(last.get(0).change(), rollout.seconds() - start));
        });
  }

  /** The cost of a cycle with fixed greens, at the flows that the model has loaded. */
  static double costPerSecond(QueueModel model, Cycle cycle) {
    List<Decision.Change> changes = cycle.changes();
    return costPerSecond(
        model,
        rollout -> {
          for (int i = 0; i < changes.size(); i++) {
            int end = i + 1 < changes.size() ? changes.get(i + 1).atSeconds() : cycle.seconds();
            rollout.run(changes.get(i).change(), end - changes.get(i).atSeconds());
          }
        });
  }

  private static double costPerSecond(QueueModel model, Consumer<Rollout> cycle) {
    var rollout = new Rollout(model, Integer.MAX_VALUE);
    double costBefore = 0;
    double queuedBefore = 0;
    int secondsBefore = 0;
    for (int i = 0; i < CYCLES; i++) {
      costBefore = rollout.cost();
      queuedBefore = rollout.queued();
      secondsBefore = rollout.seconds();
      cycle.accept(rollout);
    }
    return (rollout.cost() - costBefore + GROWTH_SECONDS * (rollout.queued() - queuedBefore))
        / (rollout.seconds() - secondsBefore);
  }
}
