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

  public CostToGo(PlanningInput demand) {
    this.demand = demand;
    next = new int[demand.free.length];
  }

  /**
   * The cost of all who have not crossed by this second, or any figure above the bound if it is.
   */
  public double cost(QueueState state, int stage, int second, double bound) {
    double cost = 0;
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
        double free = later(clock, state.free[queue]);
        int i = next[queue];
        for (; i < demand.first[queue + 1] && change.serves()[demand.head[i]]; i++) {
          free = later(free, clock + change.opens()[demand.head[i]] + demand.lead[i]);
          int exit = demand.exit[i];
          if (demand.due[i] > later(free + GAP_SECONDS, until)
              || (exit != PlanningInput.NONE
                  && state.room[exit] < demand.share[i]
                  && demand.clears[exit] > later(free, until))) {
            break;
          }
          double pass = later(free, demand.due[i]);
          boolean yields = change.priorityFrom()[demand.head[i]] == StageTransition.NEVER;
          cost += demand.cost(i, pass) + (yields ? QueueModel.PERMITTED_COST * demand.share[i] : 0);
          free = pass + demand.share[i] * demand.headway[queue] * (yields ? PERMITTED_FACTOR : 1);
          end = later(end, pass);
        }
        next[queue] = i;
      }
      clock = end;
      showing = to;
    }
    return cost >= bound ? cost : cost + rest(state, changes.between(showing, showing), clock);
  }

  /** Whether a change lets somebody go, or go protected, who is due before it is through. */
  public boolean useful(QueueState state, StageTransition change, int second) {
    for (int queue = 0; queue < demand.queues; queue++) {
      int end = Math.min(state.next[queue] + FIRST_FEW, demand.first[queue + 1]);
      for (int i = state.next[queue];
          i < end && demand.due[i] <= second + change.doneSeconds() + USEFUL_SECONDS;
          i++) {
        int head = demand.head[i];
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
      int i = next[queue];
      if (i < demand.first[queue + 1]
          && change.serves()[demand.head[i]]
          && change.opens()[demand.head[i]] >= 0
          && demand.due[i] <= clock + change.doneSeconds()) {
        return true;
      }
    }
    return false;
  }

  /** Those left after the round go as soon as they can, each queue as if it were alone. */
  private double rest(QueueState state, StageTransition showing, double clock) {
    double cost = 0;
    for (int queue = 0; queue < demand.queues; queue++) {
      double free = state.free[queue];
      for (int i = next[queue]; i < demand.first[queue + 1]; i++) {
        int exit = demand.exit[i];
        if (exit != PlanningInput.NONE && state.room[exit] < demand.share[i]) {
          free = later(free, demand.clears[exit]);
        }
        if (!showing.serves()[demand.head[i]]) {
          free = later(free, clock + REOPEN_SECONDS);
        }
        double pass = later(free, demand.due[i]);
        cost += demand.cost(i, pass);
        free =
            pass
                + demand.share[i]
                    * (pass > demand.due[i] + 1
                        ? demand.headway[queue]
                        : PlanningInput.PLATOON_HEADWAY_SECONDS);
      }
    }
    return cost;
  }
}
