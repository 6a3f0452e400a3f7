package shingo.agent.prediction;

import static shingo.agent.site.TrafficParameters.PLATOON_HEADWAY_SECONDS;
import static shingo.agent.site.TrafficParameters.SPACING_M;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.site.Site;

/**
 * One situation laid out for the queue model. Each lane has a list of arrivals of known weight and
 * time, and an {@link Inflow} for all the rest. A crossing with a call is a queue of one.
 */
public final class Demand {
  public static final int NONE = -1;

  /** A vehicle enters an exit that has room for this much of it. */
  private static final double SQUEEZE = 0.5;

  /**
   * What it costs to end the green of a queue that reaches beyond hearing, for each vehicle there.
   * The seconds lost in the change are never made up, and delay all who join until it has cleared.
   */
  private static final double CAPACITY_SECONDS = 10;

  public SignalModel setting;

  public int queues;
  public int count;
  public boolean allHeard;

  // By queue. The arrivals of queue q are those from first[q] to before first[q + 1].
  final int[] first;
  final double[] headway;

  final Inflow[] inflows;
  final double[] inside;
  private final double[] beyond;
  final Site.@Nullable Link[] insideLink;

  /** The time at which nothing counts any more, as its inverse, or 0 if all seconds count alike. */
  private double fade;

  // By exit with little room.
  int exits;
  final double[] room;
  final double[] clears;

  /** By the site's exit: its number here, or {@link #NONE}. */
  private final int[] exitOf;

  /** The first {@link #count} are those of this situation. */
  public QueuedArrival[] arrivals = {};

  /** With room for so many queues and exits. */
  Demand(SignalModel setting, int most, int mostExits) {
    this.setting = setting;
    first = new int[most + 1];
    headway = new double[most];

    inside = new double[most];
    beyond = new double[most];
    insideLink = new Site.Link[most];
    inflows = new Inflow[most];
    Arrays.setAll(inflows, queue -> new Inflow());
    room = new double[mostExits];
    exitOf = new int[mostExits];
    clears = new double[room.length];
  }

  /**
   * Takes in the present.
   *
   * @param horizonSeconds if it is finite, later seconds count for less, and those from then on for
   *     nothing. Known vehicles are then part of their lanes' flows, since so far ahead their
   *     single gaps and turns are guesses
   */
  public void load(
      SignalModel own, Situation situation, CommittedSlots committedSlots, double horizonSeconds) {
    setting = own;
    fade = 1 / horizonSeconds;
    allHeard = situation.allHeard();

    int size = situation.called().length;
    for (Situation.Approach queue : situation.queues()) {
      size += queue.arrivals().size();
    }
    reserve(size);
    loadExits(situation);
    queues = 0;
    count = 0;
    int place = 0;
    for (int id = 0; id < situation.queues().size(); id++) {
      Situation.Approach queue = situation.queues().get(id);
      inflows[id].load(setting, situation, id);
      beyond[id] = queue.beyond() == 0 ? 0 : queue.beyond() * leastPressure(situation, id);
      open(queue.headwaySeconds(), setting.gaps ? queue.inside() : 0, roomiest(id));
      loadArrivals(situation, id, place, committedSlots);
      place += queue.arrivals().size();
    }
    for (int called = 0; called < situation.called().length; called++) {
      if (situation.called()[called] && !situation.heads().at(called).green()) {
        beyond[queues] = 0;
        inflows[queues].clear();
        open(0, 0, null);
        arrivals[count++].setCrossing(
            setting, called, situation.walkers()[called], situation.waitedSeconds()[called]);
      }
    }
    first[queues] = count;
    for (int queue = 0; queue < queues; queue++) {
      costTails(queue);
    }
  }

  /**
   * Lists those of a lane's arrivals that are planned for one by one. Its inflow takes the rest.
   */
  private void loadArrivals(Situation situation, int id, int firstPlace, CommittedSlots slots) {
    Situation.Approach queue = situation.queues().get(id);
    Inflow inflow = inflows[id];

    Pooling pooling = Pooling.of(setting.site, situation, id);
    double pooledAhead = 0;
    int place = firstPlace;
    for (Arrival one : queue.arrivals()) {
      if (fade == 0 && one.source() != Arrival.Source.LIKELY && !pooling.takes(one)) {
        QueuedArrival queued = arrivals[count++];
        queued.setVehicle(
            setting, queue, one, inflow.perSecondCost, slots.seconds(one, situation.nowMs()));
        queued.exit = exitOf[one.link().exit()];
        queued.place = place;
        queued.ahead =
            queued.stopped || !inflow.any
                ? pooledAhead
                : Math.min(
                    inflow.start.mean + inflow.by(one.dueSeconds()), one.distanceM() / SPACING_M);
      } else if (one.source() != Arrival.Source.LIKELY) {
        inflow.add(one);
        pooledAhead += one.share();
      }
      place++;
    }
  }

  /** Takes in empty lanes, with these multiples of their mean flows. */
  public void loadSteady(SignalModel own, Situation situation, IntToDoubleFunction multiple) {
    setting = own;
    fade = 0;
    queues = 0;
    count = 0;
    exits = 0;
    for (int id = 0; id < situation.queues().size(); id++) {
      inflows[id].loadSteady(setting, situation, id, multiple.applyAsDouble(id));
      open(situation.queues().get(id).headwaySeconds(), 0, null);
    }
    first[queues] = 0;
  }

  /** Spreads a lane's steady flow over a cycle, which is at this phase at time 0. */
  public void spread(int queue, FlowProfile profile, int cycleSeconds, double phase) {
    inflows[queue].spread(profile, cycleSeconds, phase);
  }

  /** Leaves out the steady flow of all other lanes. */
  public void keepOnly(IntPredicate kept) {
    for (int queue = 0; queue < queues; queue++) {
      inflows[queue].any &= kept.test(queue);
    }
  }

  /** The mean flow of all lanes. */
  public double flowPerSecond() {
    return Arrays.stream(inflows, 0, queues).mapToDouble(inflow -> inflow.meanPerSecond).sum();
  }

  /** What a second at this time counts for. */
  double discount(double seconds) {
    double left = 1 - seconds * fade;
    return left * left;
  }

  /** Adds, by head, the uncertain vehicles that will have come by this time. */
  public void addExpected(double[] byHead, double seconds) {
    for (int queue = 0; queue < queues; queue++) {
      inflows[queue].addExpected(setting, byHead, seconds);
    }
  }

  /** The price of the capacity that a change takes from queues that have none to spare. */
  public double capacityCost(StageTransition change) {
    double most = 0;
    for (int queue = 0; queue < queues; queue++) {
      if (beyond[queue] > most) {
        int head =
            first[queue + 1] > first[queue]
                ? arrivals[first[queue + 1] - 1].head
                : inflows[queue].mix(setting, change.stage()).main().head();
        most = !change.serves()[head] && change.opens()[head] <= 0 ? beyond[queue] : most;
      }
    }
    return CAPACITY_SECONDS * most;
  }

  /** Whether nobody who is due soon could gain from another stage. */
  public boolean content(StageTransition hold, double soonSeconds) {
    for (int i = 0; i < count; i++) {
      QueuedArrival one = arrivals[i];
      if (one.due < soonSeconds && hold.priorityFrom()[one.head] > 0) {
        return false;
      }
    }
    for (int queue = 0; queue < queues; queue++) {
      Inflow inflow = inflows[queue];
      if (inflow.any
          && inflow.start.mean + inflow.by(soonSeconds) > CostToGo.SOMEBODY
          && !inflow.mix(setting, hold.stage()).unhindered()) {
        return false;
      }
    }
    return true;
  }

  /** A queue that feeds a jam has no capacity worth saving. */
  private double leastPressure(Situation situation, int queue) {
    double least = 1;
    for (Site.Link one : setting.site.linksOf(queue)) {
      least = Math.min(least, situation.pressure(one));
    }
    return Math.max(0, least);
  }

  private void loadExits(Situation situation) {
    exits = 0;
    for (int id = 0; id < situation.exits().size(); id++) {
      Situation.Exit one = situation.exits().get(id);

      boolean tight =
          setting.spillback && one.room() * PLATOON_HEADWAY_SECONDS < one.clearsSeconds();
      exitOf[id] = tight ? exits : NONE;
      if (tight) {
        room[exits] = one.room() + SQUEEZE;
        clears[exits++] = one.clearsSeconds();
      }
    }
  }

  private Site.@Nullable Link roomiest(int queue) {
    Site.Link best = null;
    for (Site.Link one : setting.site.linksOf(queue)) {
      if (one.waitingRoom() > 0
          && (best == null || one.opposingQueues().length > best.opposingQueues().length)) {
        best = one;
      }
    }
    return best;
  }

  private void open(double headwaySeconds, int waitingInside, Site.@Nullable Link waitsOn) {

    first[queues] = count;
    headway[queues] = headwaySeconds;

    inside[queues] = waitingInside;
    insideLink[queues++] = waitsOn;
  }

  /** Sets each {@link QueuedArrival#tailCost} of a queue, from the back. */
  private void costTails(int queue) {
    int end = first[queue + 1];
    for (int i = end - 1; i >= first[queue]; i--) {
      arrivals[i].tailCost = tailCost(i, end);
    }
  }

  /** Follows a platoon from its first vehicle, up to the next one that it does not hold up. */
  private double tailCost(int from, int end) {
    double cost = 0;
    double pass = arrivals[from].due;
    int i = from;
    do {
      cost += arrivals[i].cost(pass);
      pass = arrivals[i++].freesAt(pass);
    } while (i < end && pass > arrivals[i].due);
    return i < end ? cost + arrivals[i].tailCost : cost;
  }

  private void reserve(int size) {
    int had = arrivals.length;
    if (size > had) {
      arrivals = Arrays.copyOf(arrivals, 2 * size);
      for (int i = had; i < arrivals.length; i++) {
        arrivals[i] = new QueuedArrival();
      }
    }
  }
}
