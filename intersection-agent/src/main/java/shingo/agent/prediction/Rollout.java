package shingo.agent.prediction;

import shingo.agent.control.StageTransition;

/** Runs the queue model through a sequence of stages, whose lengths may follow the queues. */
public final class Rollout {
  /** A stage's length follows a lane's queue if less of the lane's traffic than this has red. */
  static final double MOSTLY_GREEN = 0.3;

  /** It does not follow a queue whose vehicles count for less than this. */
  private static final double HELD_BACK_WEIGHT = 0.5;

  /** No stage follows a queue for longer than this, though its margin may. */
  private static final double LONGEST_CLEARING_SECONDS = 40;

  private final QueueModel model;
  private final Demand demand;
  private final QueueState state;
  private final int endSeconds;
  private int clock;

  /** Begins at the start of the demand that the model has loaded. */
  public Rollout(QueueModel model, int endSeconds) {
    this.model = model;
    this.endSeconds = endSeconds;
    demand = model.demand;
    state = model.start();
  }

  /** The time that the sequence has taken so far. */
  public int seconds() {
    return clock;
  }

  public boolean over() {
    return clock >= endSeconds;
  }

  /** Makes a change of stage, and holds the stage until so long after the change was asked for. */
  public void run(StageTransition change, int seconds) {
    int end = Math.min(endSeconds, clock + seconds);
    model.run(state, change, clock, clock, end, null);
    clock = end;
  }

  /** How long a stage lasts from its request, to serve the queues that it opens and a margin. */
  public int stageSeconds(StageTransition change, int marginSeconds) {
    double longest = 0;
    for (int queue = 0; queue < demand.setting.site.queues().size(); queue++) {
      Inflow inflow = demand.inflows[queue];
      LaneMix mix = inflow.mix(demand.setting, change.stage());
      double opens = change.opens()[mix.main().head()];
      if (mix.open()
          && mix.red() < MOSTLY_GREEN
          && opens >= 0
          && inflow.perSecondCost > HELD_BACK_WEIGHT) {
        double vehicles = state.uncertain[queue].mean;
        longest =
            Math.max(
                longest,
                opens
                    + inflow.startUpSeconds
                    + Math.min(LONGEST_CLEARING_SECONDS, vehicles * demand.headway[queue]));
      }
    }
    return Math.max(change.doneSeconds(), (int) Math.round(longest) + marginSeconds);
  }

  /** The cost so far, with that of the crossings which are still called at the end. */
  public double cost() {
    double cost = state.cost;
    for (int queue = 0; queue < demand.queues; queue++) {
      for (int i = state.next[queue]; i < demand.first[queue + 1]; i++) {
        cost += demand.arrivals[i].cost(endSeconds);
      }
    }
    return cost;
  }

  /** The uncertain vehicles that are queueing now, by their weights. */
  public double queued() {
    double sum = 0;
    for (int queue = 0; queue < demand.queues; queue++) {
      sum += state.uncertain[queue].mean * demand.inflows[queue].perSecondCost;
    }
    return sum;
  }
}
