package shingo.agent.split;

import java.util.Arrays;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.LaneBlockage;
import shingo.agent.perception.LaneMix;
import shingo.agent.perception.Situation;
import shingo.agent.site.Site;

/**
 * One lane of a {@link FluidModel}.
 *
 * <p>It holds a known queue, which leaves at the saturation flow, and an uncertain one behind it.
 * That leaves at the saturation flow times the chance that it has not yet run out, so the model
 * sees the cost of a green that is right on average and sometimes too short.
 */
final class FluidLane {
  private static final int HORIZON_SECONDS = FluidModel.HORIZON_SECONDS;

  /** A second of waiting costs double once the wait has lasted this long. */
  static final double PATIENCE_SECONDS = 100;

  /** A lane with no queue and a lower flow than this is left out. */
  private static final double LEAST_PER_SECOND = 0.0005;

  /** What having to stop costs, beyond the time spent standing. */
  private static final double STOP_SECONDS = 5;

  /** A second of waiting costs double in a queue of this length, which may be spilling back. */
  private static final double LONG_QUEUE = 30;

  /** A vehicle that is due within this time is as good as in the queue. */
  private static final double PRESENT_SECONDS = 1;

  /** An uncertain queue of n has the spread of this times the root of n. */
  private static final double SPREAD = 0.8;

  /** What a vehicle counts for while the road that it is bound for is filling. */
  private static final double LEAST_WEIGHT = 0.03;

  private static final Queue EMPTY = new Queue();

  private static final class Queue {
    final LaneBlockage blockage = new LaneBlockage();
    double known;
    double uncertain;

    /** The uncertain queue at which it has run out with a chance of about one in three. */
    double spread = 1;

    /** How long its first vehicle has waited. */
    double waitedSeconds;

    double leavingPerSecond;

    void copy(Queue other) {
      blockage.copy(other.blockage);
      known = other.known;
      uncertain = other.uncertain;
      spread = other.spread;
      waitedSeconds = other.waitedSeconds;
      leavingPerSecond = other.leavingPerSecond;
    }
  }

  private final Site site;
  private final int index;
  private final Queue present = new Queue();
  private final Queue queue = new Queue();

  /** By stage. */
  private final LaneMix[] mixes;

  /** By second: how many will have arrived by then, of known vehicles and of all others. */
  private final double[] knownBy = new double[HORIZON_SECONDS + 2];

  private final double[] expectedBy = new double[HORIZON_SECONDS + 2];
  private double meanPerSecond;
  private double saturationPerSecond;
  private double blockedSeconds;
  private double weight;
  private boolean steady;

  FluidLane(Site site, int index) {
    this.site = site;
    this.index = index;
    mixes = new LaneMix[site.stages().size()];
  }

  /** Takes in the present, and tells whether the lane has enough traffic to count. */
  boolean load(Situation situation) {
    Situation.Approach approach = situation.queues().get(index);
    Site.Link[] links = site.linksOf(index);
    double[] flows = situation.flowsPerSecond();
    meanPerSecond = 0;
    for (Site.Link link : links) {
      meanPerSecond += flows[link.id()];
    }
    for (int stage = 0; stage < mixes.length; stage++) {
      mixes[stage] =
          LaneMix.of(
              site,
              index,
              site.stages().get(stage).lights(),
              link -> meanPerSecond == 0 ? 1.0 / links.length : flows[link.id()] / meanPerSecond);
    }
    saturationPerSecond = 1 / approach.headwaySeconds();
    present.leavingPerSecond = approach.estimate().leavingPerSecond();
    present.blockage.copy(approach.estimate().blockage());
    loadVehicles(approach, situation);
    double[] profile = approach.estimate().comingPerSecond();
    for (int second = 0; second <= HORIZON_SECONDS; second++) {
      int bin = second / Situation.Estimate.BIN_SECONDS;
      expectedBy[second + 1] =
          expectedBy[second] + (bin < profile.length ? profile[bin] : meanPerSecond);
    }
    loadExits(situation, links, flows);
    return meanPerSecond > LEAST_PER_SECOND
        || present.known + present.uncertain + knownBy[HORIZON_SECONDS] > 0.1;
  }

  private void loadVehicles(Situation.Approach approach, Situation situation) {
    present.known = approach.beyond();
    present.uncertain = 0;
    present.waitedSeconds = 0;
    Arrays.fill(knownBy, 0);
    double first = 0;
    for (Arrival arrival : approach.arrivals()) {
      if (arrival.source() == Arrival.Source.EXPECTED) {
        continue;
      }
      double stalledSeconds = situation.stalledSeconds(arrival);
      if (stalledSeconds > 0) {
        // Something other than the light holds it, and is likely to for as long again.
        knownBy[(int) Math.min(HORIZON_SECONDS, stalledSeconds) + 1] += arrival.share();
        continue;
      }
      present.waitedSeconds = Math.max(present.waitedSeconds, arrival.waitedSeconds());
      if (arrival.source() == Arrival.Source.UNSEEN && arrival.distanceM() == 0) {
        present.uncertain += arrival.share();
        first = Math.max(first, arrival.share());
      } else if (arrival.waitedSeconds() > 0 || arrival.dueSeconds() < PRESENT_SECONDS) {
        present.known += arrival.share();
      } else if (arrival.dueSeconds() < HORIZON_SECONDS) {
        knownBy[(int) arrival.dueSeconds() + 1] += arrival.share();
      }
    }
    for (int second = 1; second < knownBy.length; second++) {
      knownBy[second] += knownBy[second - 1];
    }
    present.spread =
        first > 0.9 || first == 0
            ? spread(present.uncertain)
            : Math.max(0.5, Math.min(4, present.uncertain / -StrictMath.log(1 - first)));
  }

  private static double spread(double uncertain) {
    return Math.max(1, SPREAD * Math.sqrt(uncertain));
  }

  private void loadExits(Situation situation, Site.Link[] links, double[] flows) {
    blockedSeconds = 0;
    weight = 1;
    for (Site.Link link : links) {
      Situation.Exit exit = situation.exits().get(link.exit());
      double share = meanPerSecond > 0 ? flows[link.id()] / meanPerSecond : 0;
      weight += (situation.pressure(link) - 1) * share;
      if (exit.room() < 1 && share > 1.0 / 3) {
        blockedSeconds = Math.max(blockedSeconds, exit.clearsSeconds());
      }
    }
    weight = Math.max(LEAST_WEIGHT, weight);
  }

  /** Begins a sequence at the present, or else empty and with mean flows. */
  void start(boolean inSteadyState, double[] leavingPerSecond) {
    steady = inSteadyState;
    queue.copy(steady ? EMPTY : present);
    leavingPerSecond[index] = queue.leavingPerSecond;
  }

  LaneMix mix(int stage) {
    return mixes[stage];
  }

  /** What each of its vehicles counts for, from the room behind them and ahead. */
  double weight() {
    return weight;
  }

  double vehicles() {
    return queue.known + queue.uncertain;
  }

  double clearingSeconds() {
    return vehicles() / saturationPerSecond;
  }

  /** Until when its exit is full. */
  double blockedSeconds() {
    return steady ? 0 : blockedSeconds;
  }

  /** The lights have changed to this stage. */
  void change(int stage) {
    queue.blockage.change(mixes[stage]);
  }

  /**
   * Moves on by a step, of which the last so many seconds are green, and gives what that costs.
   *
   * @param leavingPerSecond by lane, the flows that turners must yield to; it sets its own
   */
  double advance(int stage, double at, double step, double green, double[] leavingPerSecond) {
    double known = steady ? 0 : by(knownBy, at + step) - by(knownBy, at);
    double expected =
        steady ? meanPerSecond * step : by(expectedBy, at + step) - by(expectedBy, at);
    double before = vehicles();
    double waitedBefore = queue.waitedSeconds;
    double stopping = 1;
    if (green <= 0) {
      queue.known += known;
      queue.uncertain += expected;
      if (queue.uncertain > 1) {
        queue.spread = Math.max(queue.spread, spread(queue.uncertain));
      }
      queue.waitedSeconds += step;
      leavingPerSecond[index] = 0;
    } else {
      stopping = discharge(mixes[stage], known, expected, step, green, leavingPerSecond);
    }
    double after = vehicles();
    double first = discount(at);
    double last = discount(at + step);
    double queued = (before * (2 * first + last) + after * (first + 2 * last)) * (1.0 / 6);
    double impatience =
        (waitedBefore + queue.waitedSeconds) * (0.5 / PATIENCE_SECONDS)
            + least(1, (before + after) * (0.5 / LONG_QUEUE));
    double held = queue.blockage.held() * step + STOP_SECONDS * stopping * (known + expected);
    return queued * weight * (1 + impatience) * step + (first + last) / 2 * held;
  }

  /** Lets vehicles come and go in a green, and gives the share of those who came that stopped. */
  private double discharge(
      LaneMix mix,
      double known,
      double expected,
      double step,
      double green,
      double[] leavingPerSecond) {
    double passable = queue.blockage.passable(mix);
    double capacity = saturationPerSecond * passable * green;
    double ofKnown = least(queue.known, capacity);
    double ofUncertain =
        least(queue.uncertain, (capacity - ofKnown) * busy(queue.uncertain / queue.spread));
    double spare = capacity - ofKnown - ofUncertain;
    double free =
        least(spare / (saturationPerSecond * step), spare / (known + expected + 1e-9) + 0.3);
    double stopping = 1 - free;
    // The wait shortens only as the queue does. If a moment of green cleared it, it would always
    // seem to pay to hold a green for one more moment.
    queue.waitedSeconds =
        (queue.waitedSeconds + step * stopping)
            * (1 - (ofKnown + ofUncertain) / (vehicles() + 1e-9));
    queue.known += known * stopping - ofKnown;
    queue.uncertain += expected * stopping - ofUncertain;
    queue.spread = queue.uncertain < 0.2 ? 1 : queue.spread;
    double left = ofKnown + ofUncertain + free * (known + expected);
    queue.blockage.advance(mix, left, step, leavingPerSecond);
    leavingPerSecond[index] = left / step;
    return stopping;
  }

  private static double by(double[] arrived, double seconds) {
    int whole = (int) seconds;
    return arrived[whole] + (seconds - whole) * (arrived[whole + 1] - arrived[whole]);
  }

  /** From the present, later seconds count for less, and those at the horizon for nothing. */
  private double discount(double seconds) {
    double left = steady ? 1 : 1 - seconds * (1.0 / HORIZON_SECONDS);
    return left * left;
  }

  /** Math.min without its care for NaN and signed zero, which is slow. */
  private static double least(double one, double other) {
    return one < other ? one : other;
  }

  /** Close to 1 - exp(-x), and much faster. */
  private static double busy(double x) {
    return 1 - 1 / (1 + x * (1 + x * (0.5 + x / 4)));
  }
}
