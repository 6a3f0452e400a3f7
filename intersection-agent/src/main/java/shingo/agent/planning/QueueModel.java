package shingo.agent.planning;

import shingo.agent.control.Changeover;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.road.Tune;

/** Moves first-in-first-out queues through the lights of one stage, a second at a time. */
final class QueueModel {
  /** Drivers who can no longer stop use this much of an amber. */
  private static final double AMBER_USE_SECONDS = Tune.get("amberuse", 1);

  /** The gap in opposing traffic that a permitted turn needs. */
  private static final double CRITICAL_GAP_SECONDS = Tune.get("gap", 4);

  private static final int OPPOSING_LOOK_AHEAD = 3;

  private final Demand demand;

  QueueModel(Demand demand) { this.demand = demand; }

  /**
   * Runs the queues from one second to another.
   *
   * @param askedAt when the change was asked for
   * @param passSeconds if given, gets the time at which each arrival crosses
   */
  void run(State state, Changeover change, int askedAt, int from, int to, double @Nullable [] passSeconds) {
    for (int second = from; second < to; second++) {
      for (int queue = 0; queue < demand.queues; queue++) {
        if (state.inside[queue] > 0) {
          leaveInside(state, queue, change, askedAt, second);
        }
        if (state.free[queue] < second + 1) {
          serve(state, queue, change, askedAt, second, passSeconds);
        }
      }
    }
  }

  private void leaveInside(State state, int queue, Changeover change, int askedAt, int second) {
    Site.Link link = demand.insideLink[queue];
    state.cost += state.inside[queue];
    if (link == null || !opposed(state, link, change, askedAt, second)) {
      state.inside[queue] = Math.max(0, state.inside[queue] - 1 / demand.headway[queue]);
    }
  }

  private void serve(State state, int queue, Changeover change, int askedAt, int second, double @Nullable [] passSeconds) {
    for (int i = state.next[queue]; i < demand.first[queue + 1]; i++) {
      double pass = Math.max(second, earliest(i, queue, state.free[queue], change, askedAt));
      int head = demand.head[i];
      if (pass >= second + 1 || pass > askedAt + change.closes()[head] + (pass > demand.due[i] + 1 ? 0 : AMBER_USE_SECONDS)) {
        return;
      }
      int blocker = demand.blockerQueue[i];
      int exit = demand.exit[i];
      if ((blocker != Demand.NONE && state.next[blocker] < demand.blockerClear[i])
          || (exit != Demand.NONE && state.room[exit] < demand.share[i] && pass < demand.clears[exit])) {
        return;
      }
      Site.Link link = demand.link[i];
      if (link != null && demand.gaps && pass < askedAt + change.priorityFrom()[head] && opposed(state, link, change, askedAt, pass)) {
        if (state.inside[queue] + demand.share[i] > link.waitingRoom()) {
          return;
        }
        state.inside[queue] += demand.share[i];
      }
      if (exit != Demand.NONE) {
        state.room[exit] -= demand.share[i];
      }
      state.cost += demand.cost(i, pass);
      state.free[queue] = pass + demand.share[i] * (pass > demand.due[i] + 1 ? demand.headway[queue] : Demand.PLATOON_HEADWAY_SECONDS);
      state.next[queue] = i + 1;
      if (passSeconds != null) {
        passSeconds[i] = pass;
      }
    }
  }

  private double earliest(int i, int queue, double free, Changeover change, int askedAt) {
    return Math.max(Math.max(demand.due[i], free), askedAt + change.opens()[demand.head[i]] + demand.startUp[queue]);
  }

  /** Whether a vehicle that this link yields to will cross too soon after this time. */
  private boolean opposed(State state, Site.Link link, Changeover change, int askedAt, double time) {
    for (int opposing : link.opposingQueues()) {
      int queue = demand.queueOf[opposing];
      if (queue == Demand.NONE) {
        continue;
      }
      double free = state.free[queue];
      int end = Math.min(state.next[queue] + OPPOSING_LOOK_AHEAD, demand.first[queue + 1]);
      for (int i = state.next[queue]; i < end; i++) {
        double pass = Math.max(time, earliest(i, queue, free, change, askedAt));
        Site.Link theirs = demand.link[i];
        if (theirs == null || pass > time + CRITICAL_GAP_SECONDS || pass > askedAt + change.closes()[demand.head[i]] + AMBER_USE_SECONDS) {
          break;
        }
        boolean yields = pass < askedAt + change.priorityFrom()[demand.head[i]];
        if (link.yieldsTo()[theirs.id()] && !(yields && theirs.yieldsTo()[link.id()]) && (demand.certain[i] || pass > demand.due[i] + 2)) {
          return true;
        }
        if (yields && state.inside[queue] >= theirs.waitingRoom()) {
          // That one is waiting for a gap itself, and holds up its own lane.
          break;
        }
        free = pass + demand.share[i] * demand.headway[queue];
      }
    }
    return false;
  }
}
