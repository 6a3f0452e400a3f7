package shingo.agent.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import shingo.agent.control.StageTransition;
import shingo.agent.perception.LaneMix;
import shingo.agent.perception.Situation;
import shingo.agent.site.Site;

/**
 * The expected delay at one signal under a sequence of stages, on its {@link FluidLane}s and its
 * crossings. A sequence starts either at the present and ends at the horizon, or from empty lanes
 * with mean flows.
 */
final class FluidModel {
  static final int HORIZON_SECONDS = 140;
  private static final double STEP_SECONDS = 2;

  /** After this time, steps are twice as long. */
  private static final double FINE_SECONDS = 24;

  private static final double RED_STEP_SECONDS = 16;

  /** The start of a green in which nobody crosses yet. */
  private static final double LOST_SECONDS = 2.4;

  /** A stage's length follows a lane's queue if less of the lane's traffic than this has red. */
  private static final double MOSTLY_GREEN = 0.3;

  /** It does not follow a queue whose vehicles count for less than this. */
  private static final double HELD_BACK_WEIGHT = 0.5;

  private static final double LONGEST_CLEARING_SECONDS = 40;
  private static final int NO_STAGE = -1;

  private final List<FluidLane> all;
  private final List<FluidLane> lanes = new ArrayList<>();
  private final double[] leavingPerSecond;

  /** The lanes that the stage being run lets go, and from when. */
  private final FluidLane[] open;

  private final double[] opensAt;

  /** By head: what a second costs while its crossing is called, at present and in the sequence. */
  private final double[] callWeight;

  private final double[] stillCalled;
  private boolean called;
  private boolean steady;
  private int shown;
  private double clock;
  private double cost;

  FluidModel(Site site) {
    all =
        IntStream.range(0, site.queues().size())
            .mapToObj(lane -> new FluidLane(site, lane))
            .toList();
    leavingPerSecond = new double[all.size()];
    open = new FluidLane[all.size()];
    opensAt = new double[all.size()];
    callWeight = new double[site.rules().heads()];
    stillCalled = new double[callWeight.length];
  }

  void load(Situation situation) {
    lanes.clear();
    Arrays.fill(leavingPerSecond, 0);
    for (FluidLane lane : all) {
      if (lane.load(situation)) {
        lanes.add(lane);
      }
    }
    called = false;
    for (int head = 0; head < callWeight.length; head++) {
      boolean waiting = situation.called()[head] && !situation.heads().at(head).green();
      double impatience = situation.waitedSeconds()[head] / FluidLane.PATIENCE_SECONDS;
      callWeight[head] = waiting ? situation.walkers()[head] * (1 + impatience) : 0;
      called |= waiting;
    }
  }

  /** Begins a sequence at the present. */
  void start() {
    start(false);
    System.arraycopy(callWeight, 0, stillCalled, 0, callWeight.length);
  }

  /** Begins a sequence with empty lanes and mean flows, in which every second counts alike. */
  void startSteady() {
    start(true);
    Arrays.fill(stillCalled, 0);
  }

  private void start(boolean inSteadyState) {
    steady = inSteadyState;
    for (FluidLane lane : lanes) {
      lane.start(steady, leavingPerSecond);
    }
    shown = NO_STAGE;
    clock = 0;
    cost = 0;
  }

  /** The time that the sequence has taken so far. */
  double seconds() {
    return clock;
  }

  boolean over() {
    return clock >= HORIZON_SECONDS;
  }

  double cost() {
    double total = cost;
    for (int head = 0; called && head < stillCalled.length; head++) {
      total += stillCalled[head] * HORIZON_SECONDS;
    }
    return total;
  }

  /** The vehicles that are queueing at the end of the sequence, by their weights. */
  double queued() {
    double sum = 0;
    for (FluidLane lane : lanes) {
      sum += lane.vehicles() * lane.weight();
    }
    return sum;
  }

  /** How long a stage lasts from its request, to serve the queues that it opens and a margin. */
  double stageSeconds(StageTransition change, int marginSeconds) {
    double longest = 0;
    for (FluidLane lane : lanes) {
      LaneMix mix = lane.mix(change.stage());
      double opens = change.opens()[mix.main().head()];
      if (mix.red() < MOSTLY_GREEN && opens >= 0 && lane.weight() > HELD_BACK_WEIGHT) {
        double clearing = Math.min(LONGEST_CLEARING_SECONDS, lane.clearingSeconds());
        longest = Math.max(longest, opens + LOST_SECONDS + clearing);
      }
    }
    return Math.max(change.doneSeconds(), longest + marginSeconds);
  }

  /** Makes a change of stage, and holds the stage until so long after the change was asked for. */
  void run(StageTransition change, double seconds) {
    int stage = change.stage();
    if (called && seconds > 0) {
      serveCrossings(change);
    }
    double end = steady ? clock + seconds : Math.min(HORIZON_SECONDS, clock + seconds);
    int moving = 0;
    for (FluidLane lane : lanes) {
      LaneMix mix = lane.mix(stage);
      double redFrom = mix.open() ? end : runOn(lane, change, end);
      if (change.shownSeconds() > 0) {
        lane.change(stage);
      }
      for (double from = redFrom; from < end; from += RED_STEP_SECONDS) {
        cost +=
            lane.advance(stage, from, Math.min(RED_STEP_SECONDS, end - from), 0, leavingPerSecond);
      }
      if (mix.open()) {
        opensAt[moving] =
            Math.max(
                lane.blockedSeconds(), clock + change.opens()[mix.main().head()] + LOST_SECONDS);
        open[moving++] = lane;
      }
    }
    while (clock < end) {
      double step = Math.min((clock < FINE_SECONDS && !steady ? 1 : 2) * STEP_SECONDS, end - clock);
      for (int i = 0; i < moving; i++) {
        double green = Math.min(step, clock + step - opensAt[i]);
        cost += open[i].advance(stage, clock, step, green, leavingPerSecond);
      }
      clock += step;
    }
    shown = stage;
  }

  private void serveCrossings(StageTransition change) {
    for (int head = 0; head < stillCalled.length; head++) {
      if (change.serves()[head]) {
        cost +=
            stillCalled[head]
                * Math.min(HORIZON_SECONDS, clock + Math.max(0, change.opens()[head]));
        stillCalled[head] = 0;
      }
    }
  }

  /**
   * Lets a lane that is closing use what is left of its green, and gives the time when that ends.
   */
  private double runOn(FluidLane lane, StageTransition change, double end) {
    if (shown == NO_STAGE || !lane.mix(shown).open()) {
      return clock;
    }
    int head = lane.mix(shown).main().head();
    double seconds = change.serves()[head] ? 0 : Math.min(end - clock, change.closes()[head]);
    if (seconds > 0) {
      cost += lane.advance(shown, clock, seconds, seconds, leavingPerSecond);
    }
    return clock + seconds;
  }
}
