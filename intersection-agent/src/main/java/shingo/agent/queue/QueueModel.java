package shingo.agent.queue;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.StageTransition;
import shingo.agent.site.Site;

/** Moves first-in-first-out queues through the lights of one stage, a second at a time. */
public final class QueueModel {

  /** The gap in opposing traffic that a permitted turn needs. */
  private static final double CRITICAL_GAP_SECONDS = 4.5;

  private static final int OPPOSING_LOOK_AHEAD = 3;

  /** A driver who must yield slows to look, even when nobody is coming. In seconds. */
  static final double PERMITTED_COST = 1.5;

  private final PlanningInput demand;

  /** By queue: the next second in which anything can happen to it. */
  private final int[] wake;

  public QueueModel(PlanningInput demand) {
    this.demand = demand;
    wake = new int[demand.free.length];
  }

  /**
   * Runs the queues from one second to another.
   *
   * @param askedAt when the change was asked for
   * @param passSeconds if given, gets the time at which each arrival crosses
   */
  public void run(
      QueueState state,
      StageTransition change,
      int askedAt,
      int from,
      int to,
      double @Nullable [] passSeconds) {
    Arrays.fill(wake, 0, demand.queues, from);
    for (int second = from; second < to; ) {
      int soonest = to;
      for (int queue = 0; queue < demand.queues; queue++) {
        if (wake[queue] <= second) {
          if (state.inside[queue] > 0) {
            leaveInside(state, queue, change, askedAt, second);
          }
          int next = serve(state, queue, change, askedAt, second, passSeconds);
          wake[queue] = state.inside[queue] > 0 ? second + 1 : next;
        }
        soonest = Math.min(soonest, wake[queue]);
      }
      second = soonest;
    }
  }

  private void leaveInside(
      QueueState state, int queue, StageTransition change, int askedAt, int second) {
    Site.Link link = demand.insideLink[queue];
    state.cost += state.inside[queue];
    if (link == null || !opposed(state, link, change, askedAt, second)) {
      state.inside[queue] = Math.max(0, state.inside[queue] - 1 / demand.headway[queue]);
    }
  }

  /** Lets through all who can go in this second, and gives the next in which somebody might. */
  private int serve(
      QueueState state,
      int queue,
      StageTransition change,
      int askedAt,
      int second,
      double @Nullable [] passSeconds) {
    for (int i = state.next[queue]; i < demand.first[queue + 1]; i++) {
      double pass = later(second, earliest(i, state.free[queue], change, askedAt));
      int head = demand.head[i];
      if (pass
          > askedAt + change.closes()[head] + (pass > demand.due[i] + 1 ? 0 : demand.amberUse[i])) {
        return Integer.MAX_VALUE;
      }
      if (pass >= second + 1) {
        return (int) pass;
      }
      int blocker = demand.blockerQueue[i];
      int exit = demand.exit[i];
      if ((blocker != PlanningInput.NONE && state.next[blocker] < demand.blockerClear[i])
          || (exit != PlanningInput.NONE
              && state.room[exit] < demand.share[i]
              && pass < demand.clears[exit])) {
        return second + 1;
      }
      Site.Link link = demand.link[i];
      if (link != null
          && demand.setting.gaps
          && pass < askedAt + change.priorityFrom()[head]
          && opposed(state, link, change, askedAt, pass)) {
        if (state.inside[queue] + demand.share[i] > link.waitingRoom()) {
          return second + 1;
        }
        state.inside[queue] += demand.share[i];
      }
      if (exit != PlanningInput.NONE) {
        state.room[exit] -= demand.share[i];
      }
      state.cost +=
          demand.cost(i, pass)
              + (pass < askedAt + change.priorityFrom()[head]
                  ? PERMITTED_COST * demand.share[i]
                  : 0);
      state.free[queue] =
          pass
              + demand.share[i]
                  * (pass > demand.due[i] + 1
                      ? demand.headway[queue]
                      : PlanningInput.PLATOON_HEADWAY_SECONDS);
      state.next[queue] = i + 1;
      state.crossed++;
      if (passSeconds != null) {
        passSeconds[i] = pass;
      }
    }
    return Integer.MAX_VALUE;
  }

  /** Math.max without its care for NaN and signed zero, which is measurably slow in these loops. */
  static double later(double one, double other) {
    return one > other ? one : other;
  }

  private double earliest(int i, double free, StageTransition change, int askedAt) {
    return later(
        later(demand.due[i], free), askedAt + change.opens()[demand.head[i]] + demand.lead[i]);
  }

  /** Whether a vehicle that this link yields to will cross too soon after this time. */
  private boolean opposed(
      QueueState state, Site.Link link, StageTransition change, int askedAt, double time) {
    for (int opposing : link.opposingQueues()) {
      int queue = demand.queueOf[opposing];
      if (queue == PlanningInput.NONE) {
        continue;
      }
      double free = state.free[queue];
      int end = Math.min(state.next[queue] + OPPOSING_LOOK_AHEAD, demand.first[queue + 1]);
      for (int i = state.next[queue]; i < end; i++) {
        double pass = later(time, earliest(i, free, change, askedAt));
        Site.Link theirs = demand.link[i];
        if (theirs == null
            || pass > time + CRITICAL_GAP_SECONDS
            || pass > askedAt + change.closes()[demand.head[i]] + demand.amberUse[i]) {
          break;
        }
        boolean yields = pass < askedAt + change.priorityFrom()[demand.head[i]];
        if (link.yieldsTo()[theirs.id()]
            && !(yields && theirs.yieldsTo()[link.id()])
            && (demand.certain[i] || pass > demand.due[i] + 2)) {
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
