package shingo.agent.wish;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import shingo.agent.control.Controller;
import shingo.agent.control.Decision;
import shingo.agent.control.MaxRed;
import shingo.agent.control.StageTransition;
import shingo.agent.perception.Situation;
import shingo.agent.queue.CloseSignalPairs;
import shingo.agent.queue.CommittedSlots;
import shingo.agent.queue.CostToGo;
import shingo.agent.queue.PlannerModel;
import shingo.agent.queue.PlanningInput;
import shingo.agent.queue.QueueModel;
import shingo.agent.queue.QueueState;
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
  private final PlannerModel setting;
  private final MaxRed maxRed;
  private final int[] feasible;
  private final PlanningInput demand;
  private final QueueModel model;
  private final CostToGo costToGo;
  private final QueueState state;
  private int present = -1;

  public WishController(Site site, AgentSettings settings) {
    this.site = site;
    setting = new PlannerModel(site, settings);
    maxRed = new MaxRed(site, settings);
    feasible =
        IntStream.concat(
                IntStream.range(0, setting.ownStages),
                Arrays.stream(CloseSignalPairs.furtherStages(site, settings)))
            .toArray();
    demand =
        new PlanningInput(
            setting, site.queues().size() + site.rules().heads(), site.exits().size());
    model = new QueueModel(demand);
    costToGo = new CostToGo(demand);
    state = new QueueState(demand);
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
    demand.load(setting, situation, new CommittedSlots());
    double least =
        hold != null && serves(present, overdue)
            ? costOfHolding(hold, fittest)
            : Double.POSITIVE_INFINITY;
    for (int stage : fittest) {
      state.start(demand);
      double cost = costFrom(change(situation, stage), 0);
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

  private double costOfHolding(StageTransition hold, List<Integer> others) {
    state.start(demand);
    model.run(state, hold, 0, 0, AHEAD_SECONDS, null);
    double least =
        state.cost + costToGo.cost(state, present, AHEAD_SECONDS, Double.POSITIVE_INFINITY);
    for (int seconds : HOLD_SECONDS) {
      for (int other : others) {
        state.start(demand);
        model.run(state, hold, 0, 0, seconds, null);
        least = Math.min(least, costFrom(setting.changes.between(present, other), seconds));
      }
    }
    return least;
  }

  /** Runs the queues through a change and its minimum green, and estimates the rest. */
  private double costFrom(StageTransition change, int second) {
    int end = second + Math.max(1, change.doneSeconds());
    model.run(state, change, second, second, end, null);
    return CHANGE_COST
        + demand.capacityCost(change)
        + state.cost
        + costToGo.cost(state, change.stage(), end, Double.POSITIVE_INFINITY);
  }
}
