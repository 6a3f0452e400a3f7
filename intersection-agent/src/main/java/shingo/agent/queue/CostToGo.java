package shingo.agent.queue;

import static shingo.agent.queue.QueueModel.later;

import shingo.agent.control.StageTransition;
import shingo.agent.control.StageTransitions;

/**
 * Estimates the cost still to come from a state, by which labels are ranked: it serves the stages
 * once round in order, each until its queues are gone. A change of stage thus costs every vehicle
 * behind it, which is what makes greens long in saturation.
 */
public final class CostToGo {
  /** A queue has ended when the next vehicle is due this much later than it could cross. */
  private static final double GAP_SECONDS = 1;

  /** How much more slowly a permitted turn leaves. */
  private static final double PERMITTED_FACTOR = 1.5;

  /** How soon after the round a head that is red then is taken to open again. */
  private static final double REOPEN_SECONDS = 6;

  /** A change is worth trying for one of a queue's first few, due at most this long after it. */
  private static final double USEFUL_SECONDS = 4;

  private static final int FIRST_FEW = 3;

  private final PlanningInput demand;
  private final int[] next;

  /** Of those whom the round has served so far. */
  private double cost;

  public CostToGo(PlanningInput demand) {
    this.demand = demand;
    next = new int[demand.free.length];
  }

  /**
   * The cost of all who have not crossed by this second, or any figure above the bound if it is.
   */
  public double cost(QueueState state, int stage, int second, double bound) {
    cost = 0;
    for (int queue = 0; queue < demand.queues; queue++) {
      next[queue] = state.next[queue];
      cost += state.inside[queue] * demand.headway[queue];
    }
    double clock = second;
    int showing = stage;
    int own = demand.setting.ownStages;
    StageTransitions changes = demand.setting.changes;
    for (int turn = 0; turn <= own && cost < bound; turn++) {
      int to = turn == 0 ? stage : (demand.setting.place[stage] + turn) % own;
      StageTransition change = changes.between(showing, to);
      if (turn > 0 && !wanted(change, clock)) {
        continue;
      }
      double end = clock + change.doneSeconds();
      double until = end;
      for (int queue = 0; queue < demand.queues; queue++) {
        int i = next[queue];
        if (i < demand.first[queue + 1] && change.serves()[demand.arrivals[i].head]) {
          end = later(end, discharge(state, queue, change, clock, until));
        }
      }
      clock = end;
      showing = to;
    }
    return cost >= bound
        ? cost
        : cost + rest(state, changes.between(showing, showing), clock, bound - cost);
  }

  /**
   * Serves a queue until it has a gap, and gives the time at which its last vehicle crosses.
   *
   * @param until the end of the minimum green, before which no gap counts
   */
  private double discharge(
      QueueState state, int queue, StageTransition change, double clock, double until) {
    QueuedArrival[] arrivals = demand.arrivals;
    double sum = cost;
    double free = later(clock, state.free[queue]);
    double pass = clock;
    int i = next[queue];
    for (int last = demand.first[queue + 1]; i < last && change.serves()[arrivals[i].head]; i++) {
      QueuedArrival one = arrivals[i];
      free = later(free, clock + change.opens()[one.head] + one.lead);
      if ((one.due > until && one.due > free + GAP_SECONDS)
          || (one.exit != PlanningInput.NONE
              && state.room[one.exit] < one.share
              && demand.clears[one.exit] > later(free, until))) {
        break;
      }
      pass = later(free, one.due);
      boolean yields = change.priorityFrom()[one.head] == StageTransition.NEVER;
      sum += yields ? one.cost(pass) + one.permittedCost : one.cost(pass);
      free = pass + (yields ? one.queuedSeconds * PERMITTED_FACTOR : one.queuedSeconds);
    }
    next[queue] = i;
    cost = sum;
    return pass;
  }

  /** Whether a change lets somebody go, or go protected, who is due before it is through. */
  public boolean useful(QueueState state, StageTransition change, int second) {
    for (int queue = 0; queue < demand.queues; queue++) {
      int end = Math.min(state.next[queue] + FIRST_FEW, demand.first[queue + 1]);
      for (int i = state.next[queue];
          i < end && demand.arrivals[i].due <= second + change.doneSeconds() + USEFUL_SECONDS;
          i++) {
        int head = demand.arrivals[i].head;
        if (change.serves()[head]
            && (change.opens()[head] >= 0
                || (change.priorityFrom()[head] >= 0
                    && change.priorityFrom()[head] < StageTransition.NEVER))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether somebody will be waiting for a head that this change opens. */
  private boolean wanted(StageTransition change, double clock) {
    for (int queue = 0; queue < demand.queues; queue++) {
      if (next[queue] < demand.first[queue + 1]) {
        QueuedArrival one = demand.arrivals[next[queue]];
        if (change.serves()[one.head]
            && change.opens()[one.head] >= 0
            && one.due <= clock + change.doneSeconds()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Those left after the round go as soon as they can, each queue as if it were alone. */
  private double rest(QueueState state, StageTransition showing, double clock, double bound) {
    double sum = 0;
    double reopens = clock + REOPEN_SECONDS;
    for (int queue = 0; queue < demand.queues && sum <= bound; queue++) {
      double free = state.free[queue];
      for (int i = next[queue], last = demand.first[queue + 1]; i < last; i++) {
        QueuedArrival one = demand.arrivals[i];
        if (one.due >= reopens && one.due >= free && !Double.isNaN(one.tailCost)) {
          // From here on the queue is the same under every plan.
          sum += one.tailCost;
          break;
        }
        if (one.exit != PlanningInput.NONE && state.room[one.exit] < one.share) {
          free = later(free, demand.clears[one.exit]);
        }
        if (!showing.serves()[one.head]) {
          free = later(free, reopens);
        }
        double pass = later(free, one.due);
        sum += one.cost(pass);
        free = one.freesAt(pass);
      }
    }
    return sum;
  }
}
