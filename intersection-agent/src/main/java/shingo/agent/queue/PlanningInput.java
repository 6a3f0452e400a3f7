package shingo.agent.queue;

import org.jspecify.annotations.Nullable;
import shingo.agent.control.StageTransition;
import shingo.agent.control.VehicleCosts;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Situation;
import shingo.agent.site.Site;

/**
 * One situation laid out in flat arrays, with what it costs to serve each arrival late. Queues with
 * nobody in them are left out, and a crossing with a call is a queue of one.
 */
public final class PlanningInput {
  public static final int NONE = -1;

  /** A delay of this length takes all of a vehicle's speed. A shorter one takes its share. */
  private static final double FULL_STOP_SECONDS = 3;

  /** A second of waiting costs double once the wait has lasted this long. */
  private static final double PATIENCE_SECONDS = 100;

  /** How much of the wait at the next signal counts here. That signal will adapt to the rest. */
  private static final double ONWARD_WEIGHT = 0.8;

  /** A driver starts braking for a red light this long before the line, for each m/s. */
  private static final double LEAD_SECONDS_PER_MPS = 0.14;

  /** A driver who cannot stop at this rate drives on at amber. */
  private static final double BRAKING_MPS2 = 4.5;

  /** Taken off that use of the amber: a vehicle that was counted on and stops waits a whole red. */
  private static final double AMBER_DOUBT_SECONDS = 0.8;

  /**
   * The share of k that a stop is charged. Most are not full stops from cruising, and k includes
   * time that is counted as delay already.
   */
  private static final double STOP_SHARE = 0.4;

  /** To cross later than pledged, by more than the grace, costs as much as if so many waited. */
  private static final double BROKEN_PLEDGE_PER_SECOND = 50;

  private static final double PLEDGE_GRACE_SECONDS = 1;

  /** A forecast vehicle counts for less than a heard one, because the neighbour may plan again. */
  private static final double FORECAST_TRUST = 0.8;

  /** A vehicle enters an exit that has room for this much of it. */
  private static final double SQUEEZE = 0.5;

  /**
   * What it costs to end the green of a queue that reaches beyond hearing, for each vehicle there.
   * The seconds lost in the change are never made up, and delay all who join until it has cleared.
   */
  private static final double CAPACITY_SECONDS = 10;

  /** How long a vehicle is worth holding back from a road that is filling. */
  private static final double HELD_BACK_SECONDS = 50;

  static final double PLATOON_HEADWAY_SECONDS = Situation.Approach.PLATOON_HEADWAY_SECONDS;

  public PlannerModel setting;

  public int queues;
  public int count;

  // By queue. The arrivals of queue q are those from first[q] to before first[q + 1].
  final int[] first;
  final double[] headway;
  final double[] startUp;
  public final double[] free;
  final double[] inside;
  private final double[] beyond;
  final Site.@Nullable Link[] insideLink;

  /** By the site's queue: its number here, or {@link #NONE}. */
  final int[] queueOf;

  // By exit with little room.
  public int exits;
  public final double[] room;
  final double[] clears;

  /** By the site's exit: its number here, or {@link #NONE}. */
  private final int[] exitOf;

  // By arrival.
  private @Nullable Arrival[] arrival = {};
  Site.@Nullable Link[] link = {};
  public int[] head = {};
  int[] exit = {};
  int[] blockerQueue = {};
  int[] blockerClear = {};
  public double[] due = {};
  public double[] share = {};

  /** How long before it crosses its green must begin. */
  double[] lead = {};

  /** How far into an amber it still crosses, if nothing has slowed it. */
  double[] amberUse = {};

  public boolean[] certain = {};
  private double[] pledged = {};
  private double[] perSecond = {};
  private double[] perSquare = {};
  private double[] perStop = {};

  /** What it costs to send a vehicle on too soon, into a road that is filling. */
  private double[] perEarly = {};

  private Arrival.@Nullable Onward[] onward = {};

  /** With room for so many queues and exits. */
  public PlanningInput(PlannerModel setting, int most, int mostExits) {
    this.setting = setting;
    first = new int[most + 1];
    headway = new double[most];
    startUp = new double[most];
    free = new double[most];
    inside = new double[most];
    beyond = new double[most];
    insideLink = new Site.Link[most];
    queueOf = new int[most];
    room = new double[mostExits];
    exitOf = new int[mostExits];
    clears = new double[room.length];
  }

  public void load(PlannerModel own, Situation situation, CommittedSlots committedSlots) {
    setting = own;
    int size = situation.called().length;
    for (Situation.Approach queue : situation.queues()) {
      size += queue.arrivals().size();
    }
    reserve(size);
    loadExits(situation);
    queues = 0;
    count = 0;
    for (int id = 0; id < situation.queues().size(); id++) {
      Situation.Approach queue = situation.queues().get(id);
      boolean used = !queue.arrivals().isEmpty() || queue.inside() > 0;
      queueOf[id] = used ? queues : NONE;
      if (used) {
        beyond[queues] = queue.beyond() * leastPressure(situation, id);
        open(
            queue.headwaySeconds(),
            queue.startUpSeconds(),
            queue.freeSeconds(),
            setting.gaps ? queue.inside() : 0,
            roomiest(id));
        for (Arrival one : queue.arrivals()) {
          add(one, exitOf[one.link().exit()], situation.pressure(one.link()));
          pledged[count - 1] =
              Math.max(one.dueSeconds(), committedSlots.seconds(one, situation.nowMs()))
                  + PLEDGE_GRACE_SECONDS;
        }
      }
    }
    for (int called = 0; called < situation.called().length; called++) {
      if (situation.called()[called] && !situation.heads().at(called).green()) {
        beyond[queues] = 0;
        open(0, 0, 0, 0, null);
        add(called, 0, 1, situation.walkers()[called], situation.waitedSeconds()[called]);
      }
    }
    first[queues] = count;
    linkBlockers();
  }

  /** The price of the capacity that a change takes from queues that have none to spare. */
  public double capacityCost(StageTransition change) {
    double most = 0;
    for (int queue = 0; queue < queues; queue++) {
      int last = first[queue + 1] - 1;
      if (beyond[queue] > most && !change.serves()[head[last]] && change.opens()[head[last]] <= 0) {
        most = beyond[queue];
      }
    }
    return CAPACITY_SECONDS * most;
  }

  /** Whether nobody who is due soon could gain from another stage. */
  public boolean content(StageTransition hold, double soonSeconds) {
    for (int i = 0; i < count; i++) {
      if (due[i] < soonSeconds && (hold.priorityFrom()[head[i]] > 0 || perEarly[i] > 0)) {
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

  private void open(
      double headwaySeconds,
      double startUpSeconds,
      double freeSeconds,
      int waitingInside,
      Site.@Nullable Link waitsOn) {
    first[queues] = count;
    headway[queues] = headwaySeconds;
    startUp[queues] = startUpSeconds;
    free[queues] = freeSeconds;
    inside[queues] = waitingInside;
    insideLink[queues++] = waitsOn;
  }

  private void add(Arrival one, int tightExit, double pressure) {
    int i = count;
    VehicleCosts costs = setting.costs;
    double part = one.share() * (one.source() == Arrival.Source.FORECAST ? FORECAST_TRUST : 1);
    add(
        one.link().head(),
        one.dueSeconds(),
        part,
        part * (one.priority() > 0 ? one.priority() : costs.idleWeight(one.vehicleClass())),
        one.waitedSeconds());
    if (pressure != 1 && one.priority() == 0) {
      perEarly[i] = part * Math.max(0, -pressure);
      perSecond[i] *= Math.max(0, pressure);
      perSquare[i] *= Math.max(0, pressure);
    }
    arrival[i] = one;
    link[i] = one.link();
    exit[i] = tightExit;
    certain[i] = one.source() != Arrival.Source.EXPECTED && one.share() > 0.5;
    // A vehicle that has to slow for its turn loses less by stopping.
    double speedMps = Math.min(one.speedMps(), one.link().movement().speedMps());
    perStop[i] =
        part
            * (STOP_SHARE * costs.weight(one.vehicleClass()) * costs.stopSeconds(speedMps)
                + Math.max(1, one.priority()) * VehicleCosts.speedingUpSeconds(speedMps));
    onward[i] = one.onward();
    amberUse[i] = Math.max(0, speedMps / (2 * BRAKING_MPS2) - AMBER_DOUBT_SECONDS);
    // A driver at speed brakes for a red light well before the line, and a standing one is slow to
    // start.
    lead[i] = Math.max(startUp[queues - 1], one.speedMps() * LEAD_SECONDS_PER_MPS);
  }

  private void add(
      int atHead, double dueSeconds, double part, double weight, double waitedSeconds) {
    int i = count++;
    double impatience = setting.fairness ? 1 / PATIENCE_SECONDS : 0;
    arrival[i] = null;
    link[i] = null;
    onward[i] = null;
    head[i] = atHead;
    exit[i] = NONE;
    blockerQueue[i] = NONE;
    due[i] = dueSeconds;
    share[i] = part;
    lead[i] = 0;
    amberUse[i] = 0;
    certain[i] = true;
    pledged[i] = Double.POSITIVE_INFINITY;
    perSecond[i] = weight * (1 + impatience * waitedSeconds);
    perSquare[i] = weight * impatience / 2;
    perStop[i] = 0;
    perEarly[i] = 0;
  }

  private void linkBlockers() {
    for (int i = 0; i < count; i++) {
      Arrival one = arrival[i];
      Arrival.Blocker blocker = one == null ? null : one.blocker();
      for (int j = 0; blocker != null && j < count; j++) {
        Arrival other = arrival[j];
        if (other != null
            && other.source() == Arrival.Source.HEARD
            && other.vehicle() == blocker.vehicle()) {
          blockerQueue[i] = queueOf[other.link().queue()];
          blockerClear[i] = j + 1 - blocker.room();
        }
      }
    }
  }

  /** Whether an arrival is better held back, because the road that it is bound for is filling. */
  public boolean heldBack(int i) {
    return perEarly[i] > 0;
  }

  /** The cost of an arrival that crosses at this time. */
  public double cost(int i, double passSeconds) {
    double delay = passSeconds - due[i];
    double cost =
        delay * (perSecond[i] + delay * perSquare[i])
            + perStop[i] * (delay < FULL_STOP_SECONDS ? delay * (1 / FULL_STOP_SECONDS) : 1);
    if (perEarly[i] > 0 && passSeconds < HELD_BACK_SECONDS) {
      cost += perEarly[i] * (HELD_BACK_SECONDS - passSeconds);
    }
    if (passSeconds > pledged[i]) {
      cost += BROKEN_PLEDGE_PER_SECOND * (passSeconds - pledged[i]);
    }
    Arrival.Onward next = onward[i];
    if (next != null) {
      byte[] waits = next.waitSeconds();
      cost +=
          ONWARD_WEIGHT
              * waits[
                  Math.max(
                      0, Math.min(waits.length - 1, (int) (passSeconds + next.shiftSeconds())))];
    }
    return cost;
  }

  private void reserve(int size) {
    if (size > due.length) {
      int capacity = 2 * size;
      arrival = new Arrival[capacity];
      link = new Site.Link[capacity];
      onward = new Arrival.Onward[capacity];
      head = new int[capacity];
      exit = new int[capacity];
      blockerQueue = new int[capacity];
      blockerClear = new int[capacity];
      due = new double[capacity];
      share = new double[capacity];
      lead = new double[capacity];
      amberUse = new double[capacity];
      certain = new boolean[capacity];
      pledged = new double[capacity];
      perSecond = new double[capacity];
      perSquare = new double[capacity];
      perStop = new double[capacity];
      perEarly = new double[capacity];
    }
  }
}
