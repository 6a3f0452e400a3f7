package shingo.agent.prediction;

import static java.util.Objects.requireNonNull;
import static shingo.agent.site.TrafficParameters.CRITICAL_GAP_SECONDS;
import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.StageTransition;
import shingo.agent.site.Site;

/**
 * The one queue model. It moves every lane's first-in-first-out queue through the lights of a
 * stage, and adds up the cost. Known vehicles cross one by one. The {@link UncertainQueue} between
 * and behind them takes its turns at the same stop line, in steps of a headway.
 */
public final class QueueModel {
  private static final ThreadLocal<@Nullable QueueModel> OF_THREAD = new ThreadLocal<>();
  private static final int STEP_SECONDS = (int) HEADWAY_SECONDS;

  /** At a red light nothing happens but arrivals, so steps can be longer. */
  private static final int RED_STEP_SECONDS = 4 * STEP_SECONDS;

  private static final int OPPOSING_LOOK_AHEAD = 3;

  public final Demand demand;

  /** By queue: the next second in which anything can happen to it. */
  private final int[] wake;

  /** An uncertain queue that has green at some time in a run, and what holds for all its steps. */
  private static final class OpenQueue {
    int queue;
    @Nullable LaneMix mix;
    double opensSeconds;
    double closesSeconds;

    /** How many have come by the start of the next step. */
    double arrived;
  }

  private final OpenQueue[] open;

  private final QueueState own;

  private QueueModel(Demand demand) {
    this.demand = demand;
    wake = new int[demand.headway.length];
    open = new OpenQueue[wake.length];
    Arrays.setAll(open, place -> new OpenQueue());
    own = new QueueState(demand);
  }

  /**
   * This thread's model, large enough for a signal. Nothing in it outlives a decision, so all
   * agents of a thread share one: it stays in the processor's cache, and is not paid for again with
   * each signal.
   */
  public static QueueModel fitting(SignalModel setting) {
    int queues = setting.site.queues().size() + setting.site.rules().heads();
    int exits = setting.site.exits().size();
    QueueModel model = OF_THREAD.get();
    if (model == null || model.wake.length < queues || model.demand.room.length < exits) {
      model =
          new QueueModel(
              new Demand(
                  setting,
                  Math.max(queues, model == null ? 0 : model.wake.length),
                  Math.max(exits, model == null ? 0 : model.demand.room.length)));
      OF_THREAD.set(model);
    }
    return model;
  }

  /** A state at the start of the loaded demand. It is good until this is called again. */
  public QueueState start() {
    own.start(demand);
    return own;
  }

  /**
   * Runs the queues from one second to another.
   *
   * @param askedAt when the change was asked for
   * @param departures if given, is told of all who cross
   */
  public void run(
      QueueState state,
      StageTransition change,
      int askedAt,
      int from,
      int to,
      @Nullable Departures departures) {
    Arrays.fill(wake, 0, demand.queues, from);
    int flowing = openInflows(state, change, askedAt, from, to);
    int stepEnd = flowing == 0 ? to : from;
    for (int second = from; second < to; ) {
      if (second == stepEnd) {
        stepEnd = Math.min(to, second + STEP_SECONDS);
        for (int i = 0; i < flowing; i++) {
          flow(state, open[i], second, stepEnd, departures);
        }
      }
      int soonest = stepEnd;
      for (int queue = 0; queue < demand.queues; queue++) {
        if (wake[queue] <= second) {
          if (state.inside[queue] > 0) {
            leaveInside(state, queue, change, askedAt, second);
          }
          int next = serve(state, queue, change, askedAt, second, departures);
          wake[queue] = state.inside[queue] > 0 ? second + 1 : next;
        }
        soonest = Math.min(soonest, wake[queue]);
      }
      second = soonest;
    }
  }

  /** Lets the uncertain queues gather that stay at red, and lists the others. */
  private int openInflows(QueueState state, StageTransition change, int askedAt, int from, int to) {
    int count = 0;
    for (int queue = 0; queue < demand.queues; queue++) {
      Inflow inflow = demand.inflows[queue];
      UncertainQueue uncertain = state.uncertain[queue];
      if (!inflow.any || (uncertain.mean == 0 && inflow.by(to) == 0)) {
        continue;
      }
      LaneMix mix = inflow.mix(demand.setting, change.stage());
      uncertain.blockage.follow(mix);
      int head = mix.main().head();
      double arrived = inflow.by(from);
      if (askedAt + change.opens()[head] < to && askedAt + change.closes()[head] > from) {
        OpenQueue one = open[count++];
        one.queue = queue;
        one.mix = mix;
        one.opensSeconds =
            later(inflow.blockedSeconds, askedAt + change.opens()[head] + inflow.startUpSeconds);
        one.closesSeconds = askedAt + change.closes()[head];
        one.arrived = arrived;
        continue;
      }
      for (int second = from; second < to; second += RED_STEP_SECONDS) {
        int end = Math.min(to, second + RED_STEP_SECONDS);
        double before = arrived;
        arrived = inflow.by(end);
        state.cost +=
            demand.discount((second + end) / 2.0)
                * uncertain.gather(inflow, arrived - before, end - second);
      }
    }
    return count;
  }

  /** Moves one uncertain queue on by a step. It leaves only as far as the next known vehicle. */
  private void flow(
      QueueState state, OpenQueue one, int from, int to, @Nullable Departures departures) {
    int queue = one.queue;
    Inflow inflow = demand.inflows[queue];
    UncertainQueue uncertain = state.uncertain[queue];
    LaneMix mix = requireNonNull(one.mix);
    double opens = later(from, one.opensSeconds);
    double closes = least(to, one.closesSeconds);
    double arrived = inflow.by(to);
    double arriving = arrived - one.arrived;
    one.arrived = arrived;
    double allowed = Double.POSITIVE_INFINITY;
    if (state.next[queue] < demand.first[queue + 1]) {
      QueuedArrival next = demand.arrivals[state.next[queue]];
      allowed = next.stopped || next.due < from ? next.ahead - uncertain.crossed : allowed;
    }
    double discount = demand.discount((from + to) / 2.0);
    if (closes <= opens || allowed <= 0) {
      state.cost += discount * uncertain.gather(inflow, arriving, to - from);
      return;
    }
    double passable = uncertain.blockage.passable(mix);
    double start = later(opens, state.free[queue]);
    double capacity =
        least(
            allowed,
            later(0, closes - start)
                * uncertain.blockage.dischargeShare(mix)
                * inflow.saturationPerSecond);
    double before = uncertain.crossed;
    state.cost +=
        discount
            * uncertain.discharge(
                inflow, arriving, to - from, passable * (closes - opens) / (to - from), capacity);
    double crossed = uncertain.crossed - before;
    state.crossed += crossed;
    state.free[queue] = later(state.free[queue], start + crossed / inflow.saturationPerSecond);
    double opposing = 0;
    for (int other : mix.opposing()) {
      opposing +=
          state.free[other] > to
              ? 1 / demand.headway[other]
              : state.uncertain[other].leavingPerSecond;
    }
    uncertain.blockage.advance(mix, crossed, to - from, demand.setting.gaps ? opposing : 0);
    if (departures != null) {
      departures.unheard(queue, from, to, crossed);
    }
  }

  private void leaveInside(
      QueueState state, int queue, StageTransition change, int askedAt, int second) {
    Site.Link link = demand.insideLink[queue];
    state.cost += state.inside[queue];
    state.crossed++;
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
      @Nullable Departures departures) {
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
      int exit = one.exit;
      if (one.ahead - state.uncertain[queue].crossed > 1
          || (exit != Demand.NONE && state.room[exit] < one.share && pass < demand.clears[exit])) {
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
      if (exit != Demand.NONE) {
        state.room[exit] -= one.share;
      }
      state.cost +=
          one.cost(pass) + (pass < askedAt + change.priorityFrom()[head] ? one.permittedCost : 0);
      state.free[queue] = one.freesAt(pass);
      if (link != null && demand.setting.gaps && pass < askedAt + change.priorityFrom()[head]) {
        awaitUncertainGap(state, one, link, change);
      }
      state.next[queue] = i + 1;
      state.crossed++;
      if (departures != null) {
        departures.crossed(one, pass);
      }
    }
    return Integer.MAX_VALUE;
  }

  /**
   * A known turner cannot time its gap in uncertain traffic, and waits for one as long as is usual.
   * That counts in full only on a lane where all turn.
   */
  private void awaitUncertainGap(
      QueueState state, QueuedArrival one, Site.Link link, StageTransition change) {
    double opposing = 0;
    for (int queue : link.opposingQueues()) {
      opposing +=
          least(state.uncertain[queue].leavingPerSecond, demand.inflows[queue].unheardPerSecond);
    }
    if (opposing > 0) {
      LaneMix mix = demand.inflows[link.queue()].mix(demand.setting, change.stage());
      double waitSeconds = one.share * mix.yielding() * mix.gapWaitSeconds(opposing);
      state.cost += waitSeconds;
      state.free[link.queue()] += waitSeconds / (mix.room() + 1);
    }
  }

  /** Math.max without its care for NaN and signed zero, which is measurably slow in these loops. */
  static double later(double one, double other) {
    return one > other ? one : other;
  }

  static double least(double one, double other) {
    return one < other ? one : other;
  }

  private static double earliest(
      QueuedArrival one, double free, StageTransition change, int askedAt) {
    return later(later(one.due, free), askedAt + change.opens()[one.head] + one.lead);
  }

  /** Whether a vehicle that this link yields to will cross too soon after this time. */
  private boolean opposed(
      QueueState state, Site.Link link, StageTransition change, int askedAt, double time) {
    for (int queue : link.opposingQueues()) {
      if (state.uncertain[queue].leavingPerSecond * CRITICAL_GAP_SECONDS > 1
          && demand.inflows[queue].any) {
        // Two turners who face each other do not wait for each other.
        LaneMix theirs = demand.inflows[queue].mix(demand.setting, change.stage());
        if (link.yieldsTo()[theirs.main().id()] && !theirs.main().yieldsTo()[link.id()]) {
          return true;
        }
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
            && (one.share > 0.5 || pass > one.due + 2)) {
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
