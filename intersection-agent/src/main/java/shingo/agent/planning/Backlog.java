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
  private static final double PERMITTED_FACTOR = Tune.get("permitted", 2);

  private static final int LAPS = (int) Tune.get("laps", 1);

  private final Demand demand;
  private final Changeover[][] changes;
  private final int[] next;

  Backlog(Demand demand, Changeover[][] changes) {
    this.demand = demand;
    this.changes = changes;
    next = new int[demand.free.length];
  }

  /** The cost of all who have not crossed by this second, with this stage showing. */
  double cost(State state, int stage, int second) {
    double cost = 0;
    for (int queue = 0; queue < demand.queues; queue++) {
      next[queue] = state.next[queue];
      cost += state.inside[queue] * demand.headway[queue];
    }
    double clock = second;
    int showing = stage;
    for (int later = 0; later <= LAPS * changes.length; later++) {
      int to = (stage + later) % changes.length;
      Changeover change = changes[showing][to];
      if (later > 0 && !wanted(change, clock)) {
        continue;
      }
      double end = clock + change.doneSeconds();
      double until = end;
      for (int queue = 0; queue < demand.queues; queue++) {
        double free = Math.max(clock, state.free[queue]);
        int i = next[queue];
        for (; i < demand.first[queue + 1] && usable(change, demand.head[i]); i++) {
          free = Math.max(free, clock + change.opens()[demand.head[i]] + demand.startUp[queue]);
          int exit = demand.exit[i];
          if (demand.due[i] > Math.max(free + GAP_SECONDS, until) || (exit != Demand.NONE && state.room[exit] < demand.share[i] && demand.clears[exit] > Math.max(free, until))) {
            break;
          }
          double pass = Math.max(free, demand.due[i]);
          cost += demand.cost(i, pass);
          free = pass + demand.share[i] * demand.headway[queue] * (change.priorityFrom()[demand.head[i]] < Changeover.NEVER ? 1 : PERMITTED_FACTOR);
          end = Math.max(end, pass);
        }
        next[queue] = i;
      }
      clock = end;
      showing = to;
    }
    return cost + rest(state, changes[showing][showing], clock);
  }

  private static boolean usable(Changeover change, int head) { return change.opens()[head] < Changeover.NEVER && change.closes()[head] == Changeover.NEVER; }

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
          free = Math.max(free, demand.clears[exit]);
        }
        if (!usable(showing, demand.head[i])) {
          free = Math.max(free, clock + REOPEN_SECONDS);
        }
        double pass = Math.max(free, demand.due[i]);
        cost += demand.cost(i, pass);
        free = pass + demand.share[i] * (pass > demand.due[i] + 1 ? demand.headway[queue] : Demand.PLATOON_HEADWAY_SECONDS);
      }
    }
    return cost;
  }

  private static final double REOPEN_SECONDS = Tune.get("reopen", 6);
}
