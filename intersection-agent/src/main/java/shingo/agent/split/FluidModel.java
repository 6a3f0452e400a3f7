package shingo.agent.split;

import java.util.Arrays;
import shingo.agent.control.StageTransition;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.LaneBlockage;
import shingo.agent.perception.LaneMix;
import shingo.agent.perception.Situation;
import shingo.agent.site.Site;

/**
 * The expected delay at one signal under a sequence of stages.
 *
 * <p>Each lane holds a known queue, which leaves at the saturation flow, and an uncertain one
 * behind it. That leaves at the saturation flow times the chance that it has not yet run out, so
 * the model sees the cost of a green that is right on average and sometimes too short. Later
 * seconds count for less, and nothing counts beyond the horizon.
 */
final class FluidModel {
  static final int HORIZON_SECONDS = 140;

  private static final double STEP_SECONDS = 2;
  private static final double FINE_SECONDS = 24;
  private static final double RED_STEP_SECONDS = 16;

  /** A lane with no queue and a lower flow than this is left out. */
  private static final double LEAST_PER_SECOND = 0.0005;

  /** What having to stop costs, beyond the time spent standing. */
  private static final double STOP_SECONDS = 5;

  /** A second of waiting costs double once the red has lasted this long. */
  private static final double PATIENCE_SECONDS = 100;

  /** A second of waiting costs double in a queue of this length, which may be spilling back. */
  private static final double LONG_QUEUE = 30;

  /** A vehicle that is due within this time is as good as in the queue. */
  private static final double PRESENT_SECONDS = 1;

  /** The start of a green in which nobody crosses yet. */
  private static final double LOST_SECONDS = 1.8;

  /** An uncertain queue of n has the spread of this times the root of n. */
  private static final double SPREAD = 0.8;

  /** What a vehicle counts for while the road that it is bound for is filling. */
  private static final double LEAST_WEIGHT = 0.03;

  /** The state of one lane. */
  private static final class Lane {
    final LaneBlockage blockage = new LaneBlockage();
    double known;
    double uncertain;

    /** The uncertain queue at which it has run out with a chance of about one in three. */
    double spread;

    double redSeconds;

    void copy(Lane other) {
      blockage.copy(other.blockage);
      known = other.known;
      uncertain = other.uncertain;
      spread = other.spread;
      redSeconds = other.redSeconds;
    }
  }

  private final Site site;
  private final int lanes;
  private final Lane[] now;
  private final Lane[] state;
  private final double[] leavingPerSecond;
  private final double[] leavingNow;
  private final double[] saturationPerSecond;

  /**
   * By lane and second: how many will have arrived by then, of known vehicles and of all others.
   */
  private final double[][] knownBy;

  private final double[][] expectedBy;

  /** By lane: until when its exit is full. */
  private final double[] blockedSeconds;

  private final LaneMix[][] mixes;
  private final boolean[] used;

  /** By lane: what its vehicles count for beyond 1, from the room behind them and ahead. */
  private final double[] pressure;

  private final int[] open;
  private final double[] opensAt;
  private final double[] callWeight;
  private final boolean[] stillCalled;
  private int calls;
  private double clock;
  private double cost;

  FluidModel(Site site) {
    this.site = site;
    lanes = site.queues().size();
    now = new Lane[lanes];
    state = new Lane[lanes];
    Arrays.setAll(now, lane -> new Lane());
    Arrays.setAll(state, lane -> new Lane());
    leavingPerSecond = new double[lanes];
    leavingNow = new double[lanes];
    used = new boolean[lanes];
    pressure = new double[lanes];
    open = new int[lanes];
    opensAt = new double[lanes];
    saturationPerSecond = new double[lanes];

    blockedSeconds = new double[lanes];
    knownBy = new double[lanes][HORIZON_SECONDS + 2];
    expectedBy = new double[lanes][HORIZON_SECONDS + 2];
    mixes = new LaneMix[site.stages().size()][lanes];
    callWeight = new double[site.rules().heads()];
    stillCalled = new boolean[callWeight.length];
  }

  void load(Situation situation) {

    double[] flows = situation.flowsPerSecond();
    for (int lane = 0; lane < lanes; lane++) {
      Situation.Approach approach = situation.queues().get(lane);
      double flow = 0;
      for (Site.Link link : site.linksOf(lane)) {
        flow += flows[link.id()];
      }
      double total = flow;
      for (int stage = 0; stage < mixes.length; stage++) {
        mixes[stage][lane] =
            LaneMix.of(
                site,
                lane,
                site.stages().get(stage).lights(),
                link ->
                    total == 0
                        ? 1.0 / site.linksOf(link.queue()).length
                        : flows[link.id()] / total);
      }
      saturationPerSecond[lane] = 1 / approach.headwaySeconds();
      leavingNow[lane] = approach.estimate().leavingPerSecond();
      now[lane].blockage.copy(approach.estimate().blockage());
      loadVehicles(lane, approach);
      loadFlow(lane, approach.estimate(), flow);
      used[lane] =
          flow > LEAST_PER_SECOND
              || now[lane].known + now[lane].uncertain + knownBy[lane][HORIZON_SECONDS] > 0.1;
      blockedSeconds[lane] = 0;
      pressure[lane] = 0;
      for (Site.Link link : site.linksOf(lane)) {
        Situation.Exit exit = situation.exits().get(link.exit());
        pressure[lane] += flow > 0 ? (situation.pressure(link) - 1) * flows[link.id()] / flow : 0;
        if (exit.room() < 1 && flows[link.id()] > flow / 3) {
          blockedSeconds[lane] = Math.max(blockedSeconds[lane], exit.clearsSeconds());
        }
      }
    }
    calls = 0;
    for (int head = 0; head < callWeight.length; head++) {
      boolean waiting = situation.called()[head] && !situation.heads().at(head).green();
      callWeight[head] =
          waiting
              ? situation.walkers()[head] * (1 + situation.waitedSeconds()[head] / PATIENCE_SECONDS)
              : 0;
      calls += waiting ? 1 : 0;
    }
  }

  private void loadVehicles(int index, Situation.Approach approach) {
    Lane lane = now[index];
    lane.known = approach.beyond();
    lane.uncertain = 0;
    lane.redSeconds = 0;
    double[] by = knownBy[index];
    Arrays.fill(by, 0);
    double first = 0;
    for (Arrival arrival : approach.arrivals()) {
      if (arrival.source() == Arrival.Source.EXPECTED) {
        continue;
      }
      lane.redSeconds = Math.max(lane.redSeconds, arrival.waitedSeconds());
      if (arrival.source() == Arrival.Source.UNSEEN && arrival.distanceM() == 0) {
        lane.uncertain += arrival.share();
        first = Math.max(first, arrival.share());
      } else if (arrival.waitedSeconds() > 0 || arrival.dueSeconds() < PRESENT_SECONDS) {
        lane.known += arrival.share();
      } else if (arrival.dueSeconds() < HORIZON_SECONDS) {
        by[(int) arrival.dueSeconds() + 1] += arrival.share();
      }
    }
    for (int second = 1; second < by.length; second++) {
      by[second] += by[second - 1];
    }
    lane.spread =
        first > 0.9 || first == 0
            ? spread(lane.uncertain)
            : Math.max(0.5, Math.min(4, lane.uncertain / -StrictMath.log(1 - first)));
  }

  private double spread(double uncertain) {
    return Math.max(1, SPREAD * Math.sqrt(uncertain));
  }

  private void loadFlow(int lane, Situation.Estimate estimate, double flow) {
    double[] profile = estimate.comingPerSecond();
    for (int second = 0; second <= HORIZON_SECONDS; second++) {
      int bin = second / Situation.Estimate.BIN_SECONDS;
      expectedBy[lane][second + 1] =
          expectedBy[lane][second] + (bin < profile.length ? profile[bin] : flow);
    }
  }

  /** Begins a sequence at the present. */
  void start() {
    for (int lane = 0; lane < lanes; lane++) {
      state[lane].copy(now[lane]);
      leavingPerSecond[lane] = leavingNow[lane];
    }
    for (int head = 0; calls > 0 && head < callWeight.length; head++) {
      stillCalled[head] = callWeight[head] > 0;
    }
    clock = 0;
    cost = 0;
  }

  boolean over() {
    return clock >= HORIZON_SECONDS;
  }

  double cost() {
    double total = cost;
    for (int head = 0; calls > 0 && head < callWeight.length; head++) {
      total += stillCalled[head] ? callWeight[head] * HORIZON_SECONDS : 0;
    }
    return total;
  }

  /** Makes a change of stage, and holds the stage until so long after the change was asked for. */
  void run(StageTransition change, double seconds) {
    LaneMix[] mix = mixes[change.stage()];
    double askedAt = clock;
    for (int head = 0; calls > 0 && head < callWeight.length; head++) {
      if (stillCalled[head] && change.serves()[head] && seconds > 0) {
        stillCalled[head] = false;
        cost +=
            callWeight[head] * Math.min(HORIZON_SECONDS, clock + Math.max(0, change.opens()[head]));
      }
    }
    for (int lane = 0; change.shownSeconds() > 0 && lane < lanes; lane++) {
      state[lane].blockage.change(mix[lane]);
    }
    double end = Math.min(HORIZON_SECONDS, clock + seconds);
    int moving = 0;
    for (int lane = 0; lane < lanes; lane++) {
      if (used[lane] && mix[lane].open()) {
        opensAt[moving] =
            Math.max(
                blockedSeconds[lane],
                askedAt + change.opens()[mix[lane].main().head()] + LOST_SECONDS);
        open[moving++] = lane;
      } else if (used[lane]) {
        for (double from = clock; from < end; from += RED_STEP_SECONDS) {
          advance(lane, mix[lane], from, Math.min(RED_STEP_SECONDS, end - from), 0);
        }
      }
    }
    while (clock < end) {
      double step = Math.min(clock < FINE_SECONDS ? STEP_SECONDS : 2 * STEP_SECONDS, end - clock);
      for (int i = 0; i < moving; i++) {
        advance(open[i], mix[open[i]], clock, step, Math.min(step, clock + step - opensAt[i]));
      }
      clock += step;
    }
  }

  /** Moves a lane on by a step, of which the last so many seconds are green. */
  private void advance(int index, LaneMix mix, double at, double step, double green) {
    Lane lane = state[index];
    int from = (int) at;
    int to = (int) (at + step);
    double known = knownBy[index][to] - knownBy[index][from];
    double expected = expectedBy[index][to] - expectedBy[index][from];
    double before = lane.known + lane.uncertain;
    double redBefore = lane.redSeconds;
    double stopping = 1;
    if (green <= 0) {
      lane.known += known;
      lane.uncertain += expected;
      lane.spread =
          lane.uncertain > 1 ? Math.max(lane.spread, spread(lane.uncertain)) : lane.spread;
      lane.redSeconds += step;
      leavingPerSecond[index] = 0;
    } else {
      double passable = lane.blockage.passable(mix);
      double capacity = saturationPerSecond[index] * passable * green;
      double ofKnown = Math.min(lane.known, capacity);
      double busy = busy(lane.uncertain / lane.spread);
      double ofUncertain = Math.min(lane.uncertain, (capacity - ofKnown) * busy);
      double spare = capacity - ofKnown - ofUncertain;
      double free =
          capacity == 0
              ? 0
              : Math.min(
                  spare / capacity * passable * green / step,
                  spare / Math.max(1e-9, known + expected) + 0.3);
      stopping = 1 - free;
      lane.known += known * stopping - ofKnown;
      lane.uncertain += expected * stopping - ofUncertain;
      lane.spread = lane.uncertain < 0.2 ? 1 : lane.spread;
      lane.redSeconds *= 1 - passable;
      double left = ofKnown + ofUncertain + free * (known + expected);
      lane.blockage.advance(mix, left, step, leavingPerSecond);
      leavingPerSecond[index] = left / step;
    }
    double after = lane.known + lane.uncertain;
    double first = discount(at);
    double last = discount(at + step);
    double queue = (before * (2 * first + last) + after * (first + 2 * last)) / 6;
    double patient =
        Math.max(LEAST_WEIGHT, 1 + pressure[index])
            * (1
                + (redBefore + lane.redSeconds) / (2 * PATIENCE_SECONDS)
                + Math.min(1, (before + after) / (2 * LONG_QUEUE)));
    cost +=
        queue * patient * step
            + (first + last)
                / 2
                * (lane.blockage.held() * step + STOP_SECONDS * stopping * (known + expected));
  }

  private double discount(double seconds) {
    double left = 1 - seconds * (1.0 / HORIZON_SECONDS);
    return left * left;
  }

  /** Close to 1 - exp(-x), and much faster. */
  private static double busy(double x) {
    return 1 - 1 / (1 + x * (1 + x * (0.5 + x / 4)));
  }
}
