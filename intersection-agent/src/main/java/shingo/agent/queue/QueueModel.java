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
    for (int i = state.next[queue], end = demand.first[queue + 1]; i < end; i++) {
      QueuedArrival one = demand.arrivals[i];
      double pass = later(second, earliest(one, state.free[queue], change, askedAt));
      int head = one.head;
      if (pass > askedAt + change.closes()[head] + (pass > one.due + 1 ? 0 : one.amberUse)) {
        return Integer.MAX_VALUE;
      }
      if (pass >= second + 1) {
        return (int) pass;
      }
      int blocker = one.blockerQueue;
      int exit = one.exit;
      if ((blocker != PlanningInput.NONE && state.next[blocker] < one.blockerClear)
          || (exit != PlanningInput.NONE
              && state.room[exit] < one.share
              && pass < demand.clears[exit])) {
        return second + 1;
      }
      Site.Link link = one.link;
      if (link != null
          && demand.setting.gaps
          && pass < askedAt + change.priorityFrom()[head]
          && opposed(state, link, change, askedAt, pass)) {
        if (state.inside[queue] + one.share > link.waitingRoom()) {
          return second + 1;
        }
        state.inside[queue] += one.share;
      }
      if (exit != PlanningInput.NONE) {
        state.room[exit] -= one.share;
      }
      state.cost +=
          one.cost(pass) + (pass < askedAt + change.priorityFrom()[head] ? one.permittedCost : 0);
      state.free[queue] = one.freesAt(pass);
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

  private static double earliest(
      QueuedArrival one, double free, StageTransition change, int askedAt) {
    return later(later(one.due, free), askedAt + change.opens()[one.head] + one.lead);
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
        QueuedArrival one = demand.arrivals[i];
        double pass = later(time, earliest(one, free, change, askedAt));
        Site.Link theirs = one.link;
        if (theirs == null
            || pass > time + CRITICAL_GAP_SECONDS
            || pass > askedAt + change.closes()[one.head] + one.amberUse) {
          break;
        }
        boolean yields = pass < askedAt + change.priorityFrom()[one.head];
        if (link.yieldsTo()[theirs.id()]
            && !(yields && theirs.yieldsTo()[link.id()])
            && (one.certain || pass > one.due + 2)) {
          return true;
        }
        if (yields && state.inside[queue] >= theirs.waitingRoom()) {
          // That one is waiting for a gap itself, and holds up its own lane.
          break;
        }
        free = pass + one.queuedSeconds;
      }
    }
    return false;
  }
}
