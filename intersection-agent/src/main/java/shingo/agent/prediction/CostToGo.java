package shingo.agent.prediction;

import static shingo.agent.prediction.QueueModel.later;

import java.util.Arrays;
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

  /** The same for an uncertain queue. Nobody calls its head, so it waits for one more stage. */
  private static final double UNCALLED_SECONDS = 2 * REOPEN_SECONDS;

  /** A change is worth trying for one of a queue's first few, due at most this long after it. */
  private static final double USEFUL_SECONDS = 4;

  private static final int FIRST_FEW = 3;

  /** An uncertain queue is worth a change of stage from this much of a vehicle on. */
  static final double SOMEBODY = 0.15;

  private final Demand demand;

  /** By queue: its uncertain vehicles, as they were at some time in the round. */
  private final UncertainQueue[] uncertain;

  private final double[] asOf;
  private final int[] next;

  /** Of those whom the round has served so far. */
  private double cost;

  public CostToGo(Demand demand) {
    this.demand = demand;
    next = new int[demand.headway.length];
    asOf = new double[next.length];
    uncertain = new UncertainQueue[next.length];
    Arrays.setAll(uncertain, queue -> new UncertainQueue());
  }

  /**
   * The cost of all who have not crossed by this second, or any figure above the bound if it is.
   */
  public double cost(QueueState state, int stage, int second, double bound) {
    cost = 0;
    for (int queue = 0; queue < demand.queues; queue++) {
      next[queue] = state.next[queue];
      cost += state.inside[queue] * demand.headway[queue];
      if (demand.inflows[queue].any) {
        uncertain[queue].copy(state.uncertain[queue]);
        asOf[queue] = second;
      }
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
        if (opens(queue, change)) {
          int head = demand.inflows[queue].mix(demand.setting, to).main().head();
          double green =
              later(clock, clock + change.opens()[head] + demand.inflows[queue].startUpSeconds);
          end = later(end, clear(queue, green + (next[queue] - i) * demand.headway[queue]));
        }
      }
      for (int queue = 0; queue < demand.queues; queue++) {
        asOf[queue] = opens(queue, change) ? end : asOf[queue];
      }
      clock = end;
      showing = to;
    }
    for (int queue = 0; queue < demand.queues && cost < bound; queue++) {
      if (demand.inflows[queue].any && !opens(queue, changes.between(showing, showing))) {

        clear(queue, clock + UNCALLED_SECONDS);
      }
    }
    return cost >= bound
        ? cost
        : cost + rest(state, changes.between(showing, showing), clock, bound - cost);
  }

  /** Whether a change lets most of a queue's uncertain vehicles go. */
  private boolean opens(int queue, StageTransition change) {
    Inflow inflow = demand.inflows[queue];
    if (!inflow.any) {
      return false;
    }
    LaneMix mix = inflow.mix(demand.setting, change.stage());
    return mix.open() && mix.red() < Rollout.MOSTLY_GREEN;
  }

  /**
   * Lets an uncertain queue gather until it starts to leave, and gives the time when it has gone.
   */
  private double clear(int queue, double start) {
    Inflow inflow = demand.inflows[queue];
    UncertainQueue left = uncertain[queue];
    double from = later(start, asOf[queue]);
    cost += left.gather(inflow, inflow.by(from) - inflow.by(asOf[queue]), from - asOf[queue]);
    double perVehicle =
        1
            / later(
                inflow.saturationPerSecond - inflow.meanPerSecond, inflow.saturationPerSecond / 3);
    double seconds = left.mean * perVehicle;
    cost +=
        inflow.perSecondCost
            * (left.square * perVehicle + inflow.impatience * left.waited * seconds)
            / 2;

    left.clear();
    return from + seconds;
  }

  /** Whether enough of a queue's uncertain vehicles will be there to gain from a change. */
  private boolean gains(
      int queue, StageTransition change, double vehicles, double from, double to) {
    Inflow inflow = demand.inflows[queue];
    if (!inflow.any || vehicles + inflow.by(to) - inflow.by(from) < SOMEBODY) {
      return false;
    }
    LaneMix mix = inflow.mix(demand.setting, change.stage());
    return mix.open() && change.improves(mix.main().head());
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
      if (one.due > until && one.due > free + GAP_SECONDS) {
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
      if (gains(
          queue,
          change,
          state.uncertain[queue].mean,
          second,
          second + change.doneSeconds() + USEFUL_SECONDS)) {
        return true;
      }
      int end = Math.min(state.next[queue] + FIRST_FEW, demand.first[queue + 1]);
      for (int i = state.next[queue];
          i < end && demand.arrivals[i].due <= second + change.doneSeconds() + USEFUL_SECONDS;
          i++) {
        if (change.improves(demand.arrivals[i].head)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether somebody will be waiting for a head that this change opens. */
  private boolean wanted(StageTransition change, double clock) {
    for (int queue = 0; queue < demand.queues; queue++) {
      if (opens(queue, change)
          && gains(
              queue, change, uncertain[queue].mean, asOf[queue], clock + change.doneSeconds())) {
        return true;
      }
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
        if (one.due >= reopens && one.due >= free) {
          // From here on the queue is the same under every plan.
          sum += one.tailCost;
          break;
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
