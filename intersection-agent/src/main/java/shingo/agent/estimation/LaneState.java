package shingo.agent.estimation;

import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;
import static shingo.agent.site.TrafficParameters.PAIRED_SHARE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Situation;

/**
 * The one state of a lane: the joint chance of each level of its flow, and of each length of its
 * queue of vehicles without a radio behind the last probe that has stopped.
 *
 * <p>It is the filter of a hidden Markov model. Arrivals and departures move the queue on under
 * every level, and each observation weighs both. So a queue that proves longer than expected makes
 * a higher flow likelier, with no rule of its own. The use of a probe's place follows Comert and
 * Cetin, "Queue length estimation from probe vehicle location and the impacts of sample size",
 * European Journal of Operational Research 197, 2009. They treat one red at a time, at a known
 * flow.
 */
final class LaneState {
  static final int LEVELS = 16;
  private static final int LONGEST = 48;
  private static final double IMPOSSIBLE = 1e-5;

  /**
   * An observation finds at least this chance in the length that it suggests, whatever was
   * expected.
   */
  private static final double DOUBT = 0.005;

  /** The queues never rule a level out by more than this, so that it can come back. */
  private static final double LEAST_LIKELIHOOD = 1e-6;

  /** How likely an observation is, given the lane's flow and the length of its queue. */
  interface Observation {
    double likelihood(double flowPerSecond, int vehicles);
  }

  private static final double[] FLOWS =
      IntStream.range(0, LEVELS).mapToDouble(LaneState::flowPerSecond).toArray();

  /**
   * The chance of each length under each level of flow, at {@code length * LEVELS + level}. Most
   * queues are short, and then all that is read of it lies together.
   */
  private final double[] chance = new double[(LONGEST + 1) * LEVELS];

  /** By level: the longest queue that has any chance. */
  private final int[] longest = new int[LEVELS];

  private int longestOfAll;

  /** By level: how well it explains the queues that were seen, and its chance from all else. */
  private final double[] likelihood = new double[LEVELS];

  private double[] prior = new double[LEVELS];

  /** The chances of the levels and the flow that they give, until evidence changes them. */
  private final double[] posterior = new double[LEVELS];

  private Situation.@Nullable Uncertain flow;

  LaneState() {
    Arrays.fill(likelihood, 1);
    Arrays.fill(prior, 1);
    clear();
  }

  /**
   * The levels reach to the saturation flow. Their roots are evenly spaced, as counts resolve them.
   */
  static double flowPerSecond(int level) {
    double root = (level + 0.5) / (LEVELS - 0.5);
    return root * root / HEADWAY_SECONDS;
  }

  /** Takes the chance of each level from the evidence that does not bear on the queue. */
  void expect(double[] byLevel) {
    prior = byLevel;
    flow = null;
  }

  /**
   * The chances of the levels, if these were what is expected. Their sum says how well those fit.
   */
  double[] weigh(double[] byLevel) {
    double[] weighed = new double[LEVELS];
    Arrays.setAll(weighed, level -> byLevel[level] * likelihood[level]);
    return weighed;
  }

  /** Keeps this share of what the queues have shown of the flow. */
  void forget(double kept) {
    flow = null;
    // A power is slow, and many levels in a row are at the least likelihood.
    double base = 1;
    double power = 1;
    for (int level = 0; level < LEVELS; level++) {
      if (likelihood[level] != base) {
        base = likelihood[level];
        power = base == 1 ? 1 : StrictMath.pow(base, kept);
      }
      likelihood[level] = power;
    }
  }

  /** Nobody is queueing. */
  void clear() {
    Arrays.fill(chance, 0, LEVELS, 1);
    Arrays.fill(chance, LEVELS, (longestOfAll + 1) * LEVELS, 0);
    Arrays.fill(longest, 0);
    longestOfAll = 0;
  }

  /**
   * Lets so many seconds' worth of the flow arrive.
   *
   * @param passable the share that drives straight through when nobody is queueing
   */
  void arrive(double seconds, double passable) {
    int steps = (int) Math.ceil(seconds);
    for (int step = 0; step < steps; step++) {
      longestOfAll = 0;
      for (int level = 0; level < LEVELS; level++) {
        arrive(level, FLOWS[level] * seconds / steps, passable);
        longestOfAll = Math.max(longestOfAll, longest[level]);
      }
    }
  }

  private void arrive(int level, double vehicles, double passable) {
    double one = vehicles * (1 - PAIRED_SHARE);
    double two = vehicles * PAIRED_SHARE / 2;
    int last = longest[level];
    for (int n = last; n >= 0; n--) {
      double before = n == 0 ? chance[level] * (1 - passable) : chance[at(n, level)];
      chance[at(n, level)] -= before * (one + two);
      chance[at(Math.min(LONGEST, n + 1), level)] += before * one;
      chance[at(Math.min(LONGEST, n + 2), level)] += before * two;
    }
    for (last = Math.min(LONGEST, last + 2);
        last > 0 && chance[at(last, level)] < IMPOSSIBLE;
        last--) {
      chance[at(last - 1, level)] += chance[at(last, level)];
      chance[at(last, level)] = 0;
    }
    longest[level] = last;
  }

  private static int at(int length, int level) {
    return length * LEVELS + level;
  }

  /** Lets the first vehicle leave, if there is one, with this chance. */
  void depart(double passable) {
    for (int i = LEVELS; i < (longestOfAll + 1) * LEVELS; i++) {
      chance[i - LEVELS] += chance[i] * passable;
      chance[i] *= 1 - passable;
    }
  }

  /**
   * Weighs the state by an observation, which by itself suggests a queue of this length.
   *
   * @param worth what it counts for as evidence of the flow, which is below 1 if it is much like
   *     the last
   */
  void observe(int suggested, double worth, Observation observation) {
    int length = Math.min(LONGEST, suggested);
    double[] totals = new double[LEVELS];
    longestOfAll = Math.max(longestOfAll, length);
    for (int level = 0; level < LEVELS; level++) {
      double added = Math.max(0, DOUBT - chance[at(length, level)]);
      chance[at(length, level)] += added;
      longest[level] = Math.max(longest[level], length);
      double total = 0;
      for (int n = 0; n <= longest[level]; n++) {
        chance[at(n, level)] *= observation.likelihood(FLOWS[level], n);
        total += chance[at(n, level)];
      }
      for (int n = 0; n <= longest[level]; n++) {
        chance[at(n, level)] /= total;
      }
      totals[level] = total / (1 + added);
    }
    weighFlow(totals, worth);
  }

  /** By level: how likely an observation is. This changes nothing. */
  double[] likelihoods(Observation observation) {
    double[] byLevel = new double[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      for (int n = 0; n <= longest[level]; n++) {
        byLevel[level] += chance[at(n, level)] * observation.likelihood(FLOWS[level], n);
      }
    }
    return byLevel;
  }

  /** How likely an observation with these likelihoods is, whatever the flow. */
  double chance(double[] byLevel) {
    double[] weights = weigh(prior);
    return Situation.Uncertain.of(weights, level -> byLevel[level]).mean();
  }

  /** Weighs the flow by these likelihoods, to this power. A power of -1 takes them back. */
  void weighFlow(double[] byLevel, double power) {
    flow = null;
    double most = 0;
    for (int level = 0; level < LEVELS; level++) {
      likelihood[level] *= StrictMath.pow(byLevel[level], power);
      most = Math.max(most, likelihood[level]);
    }
    for (int level = 0; level < LEVELS; level++) {
      likelihood[level] = Math.max(LEAST_LIKELIHOOD, likelihood[level] / most);
    }
  }

  /** Writes down the chance of each length of the queue, whatever the flow. */
  void lengths(QueueLengths into) {
    into.clear();
    if (longestOfAll == 0) {
      into.append(1);
      return;
    }
    var unused = flow();
    for (int n = 0; n <= longestOfAll; n++) {
      double sum = 0;
      for (int level = 0; level < LEVELS; level++) {
        sum += posterior[level] * chance[at(n, level)];
      }
      into.append(sum);
    }
  }

  QueueLengths queue() {
    var lengths = new QueueLengths();
    lengths(lengths);
    return lengths;
  }

  /** Of all its traffic, in vehicles a second. */
  Situation.Uncertain flow() {
    if (flow == null) {
      double total = 0;
      for (int level = 0; level < LEVELS; level++) {
        total += prior[level] * likelihood[level];
      }
      for (int level = 0; level < LEVELS; level++) {
        posterior[level] = prior[level] * likelihood[level] / total;
      }
      flow = Situation.Uncertain.of(posterior, level -> FLOWS[level]);
    }
    return flow;
  }

  /** The same, if these chances of the levels were what is expected. */
  Situation.Uncertain flow(double[] byLevel) {
    return Situation.Uncertain.of(weigh(byLevel), LaneState::flowPerSecond);
  }
}
