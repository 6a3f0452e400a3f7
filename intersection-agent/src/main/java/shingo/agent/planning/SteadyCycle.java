package shingo.agent.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.RepeatedCycle;
import shingo.agent.prediction.SignalModel;

/**
 * The cycle that costs least in the long run, at the estimated flows. A {@link CycleSearch} takes
 * it for what follows the coming cycle. It is judged apart from the present queues, because a
 * horizon that starts from them says too little about greens near its end.
 */
public final class SteadyCycle {

  /** The length of a cycle that has only one stage. */
  private static final int LONE_STAGE_SECONDS = 60;

  private final SignalModel setting;
  private final int stages;
  private final GreenMargins margins;
  private int turn;

  public SteadyCycle(SignalModel setting) {
    this.setting = setting;
    stages = setting.ownStages;
    margins = new GreenMargins(stages, 0);
  }

  GreenMargins margins() {
    return margins;
  }

  /** Tries small steps on so many stages, each in its turn, and gives the cost of a second. */
  public double improve(Situation situation, int count) {
    QueueModel model = load(situation);
    double best = costPerSecond(model, new ArrayList<>());
    for (int i = 0; i < count; i++) {
      turn = (turn + 1) % stages;
      best = margins.improve(turn, best, () -> costPerSecond(model, new ArrayList<>()));
    }
    return best;
  }

  private QueueModel load(Situation situation) {
    QueueModel model = QueueModel.fitting(setting);
    model.demand.loadSteady(setting, situation, queue -> 1);
    return model;
  }

  /** Its greens at the estimated flows. */
  RepeatedCycle timed(Situation situation) {
    List<Decision.Change> last = new ArrayList<>();
    costPerSecond(load(situation), last);
    return new RepeatedCycle(
        last.subList(0, last.size() - 1), last.get(last.size() - 1).atSeconds());
  }

  /** The list gets the changes of the last cycle, and then the first of the next. */
  private double costPerSecond(QueueModel model, List<Decision.Change> last) {
    int[] served = IntStream.range(0, stages).filter(stage -> !margins.skips(stage)).toArray();
    if (served.length == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return RepeatedCycle.costPerSecond(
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
}
