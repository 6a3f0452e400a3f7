package shingo.agent.wish;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import shingo.agent.control.Controller;
import shingo.agent.control.Decision;
import shingo.agent.control.MaxRed;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.planning.CloseSignalPairs;
import shingo.agent.prediction.CommittedSlots;
import shingo.agent.prediction.CostToGo;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.QueueState;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.road.signal.Lights;

/**
 * Ranks the feasible stages by the heads' wishes, tries the best few on its queues, and takes the
 * winner.
 */
public final class WishController implements Controller {
  private static final int TRIED = 3;
  private static final int AHEAD_SECONDS = 16;

  /** How much longer the present stage is tried for, before each of the others. */
  private static final int[] HOLD_SECONDS = {2, 4, 7, 11, AHEAD_SECONDS};

  /** What a change has to save, in seconds of one car's wait. */
  private static final double CHANGE_COST = 0.5;

  private final Site site;
  private final SignalModel setting;
  private final MaxRed maxRed;
  private final int[] feasible;

  private int present = -1;

  public WishController(Site site, AgentSettings settings) {
    this.site = site;
    setting = new SignalModel(site, settings);
    maxRed = new MaxRed(site, settings);
    feasible =
        IntStream.concat(
                IntStream.range(0, setting.ownStages),
                Arrays.stream(CloseSignalPairs.furtherStages(site, settings)))
            .toArray();
  }

  @Override
  public Decision decide(Situation situation) {
    if (!situation.evidence().estimated()) {
      present = -1;
      return Decision.fixedPlan(0);
    }
    StageTransition hold = present < 0 ? null : change(situation, present);
    if (hold != null && hold.doneSeconds() > 0) {
      return Decision.show(present);
    }
    int overdue = maxRed.overdue(situation);
    List<Integer> fittest = fittest(situation, overdue);
    QueueModel model = QueueModel.fitting(setting);
    model.demand.load(setting, situation, new CommittedSlots(), Double.POSITIVE_INFINITY);
    var trial = new Trial(model, new CostToGo(model.demand));
    double least =
        hold != null && serves(present, overdue)
            ? costOfHolding(trial, hold, fittest)
            : Double.POSITIVE_INFINITY;
    for (int stage : fittest) {
      double cost = trial.costFrom(model.start(), change(situation, stage), 0);
      if (cost < least) {
        least = cost;
        present = stage;
      }
    }
    return Decision.show(present);
  }

  private StageTransition change(Situation situation, int stage) {
    return StageTransition.of(site.rules(), situation.heads(), situation.nowMs(), stage);
  }

  private Lights lights(int stage) {
    return site.rules().showable().get(stage).lights();
  }

  private boolean serves(int stage, int overdue) {
    return overdue == MaxRed.NONE || lights(stage).green(overdue);
  }

  /** Other than the present one. A further stage would strand a turn that is not heard. */
  private List<Integer> fittest(Situation situation, int overdue) {
    Wishes wishes = Wishes.of(site, situation);
    double[] fitness =
        site.rules().showable().stream()
            .mapToDouble(stage -> wishes.fitness(stage.lights()))
            .toArray();
    return Arrays.stream(feasible)
        .filter(
            stage ->
                stage != present
                    && serves(stage, overdue)
                    && (stage < setting.ownStages || situation.allHeard()))
        .boxed()
        .sorted(Comparator.comparingDouble(stage -> -fitness[stage]))
        .limit(TRIED)
        .toList();
  }

  private double costOfHolding(Trial trial, StageTransition hold, List<Integer> others) {
    QueueState held = trial.held(hold, AHEAD_SECONDS);
    double least =
        held.cost + trial.costToGo().cost(held, present, AHEAD_SECONDS, Double.POSITIVE_INFINITY);
    for (int seconds : HOLD_SECONDS) {
      for (int other : others) {
        least =
            Math.min(
                least,
                trial.costFrom(
                    trial.held(hold, seconds), setting.changes.between(present, other), seconds));
      }
    }
    return least;
  }

  private record Trial(QueueModel model, CostToGo costToGo) {
    QueueState held(StageTransition hold, int seconds) {
      QueueState state = model.start();
      model.run(state, hold, 0, 0, seconds, null);
      return state;
    }

    /** Runs the queues through a change and its minimum green, and estimates the rest. */
    double costFrom(QueueState state, StageTransition change, int second) {
      int end = second + Math.max(1, change.doneSeconds());
      model.run(state, change, second, second, end, null);
      return CHANGE_COST
          + model.demand.capacityCost(change)
          + state.cost
          + costToGo.cost(state, change.stage(), end, Double.POSITIVE_INFINITY);
    }
  }
}
