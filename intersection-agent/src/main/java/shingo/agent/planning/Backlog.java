package shingo.agent.planning;

import shingo.agent.control.Changeover;
import shingo.road.Tune;

/**
 * Estimates the cost still to come from a state, by which labels are ranked: it serves the stages
 * once round in order, each until its queues are gone. A change of stage thus costs every vehicle
 * behind it, which is what makes greens long in saturation.
 */
final class Backlog {
  /** A queue has ended when the next vehicle is due this much later than it could cross. */
  private static final double GAP_SECONDS = Tune.get("lapgap", 1);

  /** How much more slowly a permitted turn leaves. */
  private static final double PERMITTED_FACTOR = Tune.get("permitted", 1.5);

  private static final int LAPS = (int) Tune.get("laps", 1);

  private final Demand demand;
  private final Changeover[][] changes;
  private final int[] next;

  Backlog(Demand demand, Changeover[][] changes) {
    this.demand = demand;
    this.changes = changes;
    next = new int[demand.free.length];
  }

  /** The cost of all who have not crossed by this second, or any figure above the bound if it is. */
  double cost(State state, int stage, int second, double bound) {
    double cost = 0;
    for (int queue = 0; queue < demand.queues; queue++) {
      next[queue] = state.next[queue];
      cost += state.inside[queue] * demand.headway[queue];
    }
    double clock = second;
    int showing = stage;
    int start = demand.parent[stage];
    int own = demand.site.stages().size();
    for (int later = 0; later <= LAPS * own && cost < bound; later++) {
      int to = later == 0 ? stage : (start + later) % own;
      Changeover change = changes[showing][to];
      if (later > 0 && !wanted(change, clock)) {
        continue;
      }
      double end = clock + change.doneSeconds();
      double until = end;
      for (int queue = 0; queue < demand.queues; queue++) {
        double free = QueueModel.later(clock, state.free[queue]);
        int i = next[queue];
        for (; i < demand.first[queue + 1] && usable(change, demand.head[i]); i++) {
          free = QueueModel.later(free, clock + change.opens()[demand.head[i]] + demand.lead[i]);
          int exit = demand.exit[i];
          if (demand.due[i] > QueueModel.later(free + GAP_SECONDS, until) || (exit != Demand.NONE && state.room[exit] < demand.share[i] && demand.clears[exit] > QueueModel.later(free, until))) {
            break;
          }
          double pass = QueueModel.later(free, demand.due[i]);
          cost += demand.cost(i, pass);
          free = pass + demand.share[i] * demand.headway[queue] * (change.priorityFrom()[demand.head[i]] < Changeover.NEVER ? 1 : PERMITTED_FACTOR);
          end = QueueModel.later(end, pass);
        }
        next[queue] = i;
      }
      clock = end;
      showing = to;
    }
    return cost >= bound ? cost : cost + rest(state, changes[showing][showing], clock);
  }

  /** Whether a change lets somebody go, or go protected, who is due before it is through. */
  boolean useful(State state, Changeover change, int second) {
    for (int queue = 0; queue < demand.queues; queue++) {
      int end = Math.min(state.next[queue] + 3, demand.first[queue + 1]);
      for (int i = state.next[queue]; i < end && demand.due[i] <= second + change.doneSeconds() + USEFUL; i++) {
        int head = demand.head[i];
        if (usable(change, head) && (change.opens()[head] >= 0 || (change.priorityFrom()[head] >= 0 && change.priorityFrom()[head] < Changeover.NEVER))) {
          return true;
        }
      }
    }
    return false;
  }
  private static final double USEFUL = Tune.get("useful", 4);

  private static boolean usable(Changeover change, int head) { return change.serves()[head]; }

  /** Whether somebody will be waiting for a head that this change opens. */
  private boolean wanted(Changeover change, double clock) {
    for (int queue = 0; queue < demand.queues; queue++) {
      int i = next[queue];
      if (i < demand.first[queue + 1] && usable(change, demand.head[i]) && change.opens()[demand.head[i]] >= 0 && demand.due[i] <= clock + change.doneSeconds()) {
        return true;
      }
    }
    return false;
  }

  /** Those left after the round go as soon as they can, each queue as if it were alone. */
  private double rest(State state, Changeover showing, double clock) {
    double cost = 0;
    for (int queue = 0; queue < demand.queues; queue++) {
      double free = state.free[queue];
      for (int i = next[queue]; i < demand.first[queue + 1]; i++) {
        int exit = demand.exit[i];
        if (exit != Demand.NONE && state.room[exit] < demand.share[i]) {
          free = QueueModel.later(free, demand.clears[exit]);
        }
        if (!usable(showing, demand.head[i])) {
          free = QueueModel.later(free, clock + REOPEN_SECONDS);
        }
        double pass = QueueModel.later(free, demand.due[i]);
        cost += demand.cost(i, pass);
        free = pass + demand.share[i] * (pass > demand.due[i] + 1 ? demand.headway[queue] : Demand.PLATOON_HEADWAY_SECONDS);
      }
    }
    return cost;
  }

  private static final double REOPEN_SECONDS = Tune.get("reopen", 6);
}
