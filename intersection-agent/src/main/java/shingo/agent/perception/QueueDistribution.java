package shingo.agent.perception;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The chance of each length of one queue of vehicles that are not heard. It is the state of a
 * hidden Markov model: arrivals and departures move it on, and observations weigh it.
 */
final class QueueDistribution {
  static final int MOST_VEHICLES = 48;

  /** The share of vehicles that arrive in pairs. It makes queues vary more than Poisson's do. */
  private static final double PAIRED = 0.3;

  private static final double IMPOSSIBLE = 1e-7;

  private final double[] chance = new double[MOST_VEHICLES + 1];

  /** No longer queue has any chance. */
  private int longest;

  QueueDistribution() {
    chance[0] = 1;
  }

  void clear() {
    Arrays.fill(chance, 0, longest + 1, 0);
    chance[0] = 1;
    longest = 0;
  }

  /**
   * Lets so many vehicles arrive on average.
   *
   * @param passIfEmpty the share of them that drive straight through when nobody is queueing
   */
  void arrive(double vehicles, double passIfEmpty) {
    for (double left = vehicles; left > IMPOSSIBLE; left -= 0.5) {
      double one = Math.min(0.5, left) * (1 - PAIRED);
      double two = Math.min(0.5, left) * PAIRED / 2;
      for (int n = longest; n >= 0; n--) {
        double before = n == 0 ? chance[n] * (1 - passIfEmpty) : chance[n];
        chance[n] -= before * (one + two);
        chance[Math.min(MOST_VEHICLES, n + 1)] += before * one;
        chance[Math.min(MOST_VEHICLES, n + 2)] += before * two;
      }
      longest = Math.min(MOST_VEHICLES, longest + 2);
      for (; longest > 0 && chance[longest] < IMPOSSIBLE; longest--) {
        chance[longest - 1] += chance[longest];
        chance[longest] = 0;
      }
    }
  }

  /** Lets the first vehicle leave, if there is one. */
  void depart() {
    if (longest > 0) {
      chance[1] += chance[0];
      System.arraycopy(chance, 1, chance, 0, longest);
      chance[longest--] = 0;
    }
  }

  /**
   * Weighs each length by how likely it makes what was observed.
   *
   * @param doubt the chance that is first given to every length up to {@code upTo}, so that an
   *     observation can overrule a model that was sure and wrong
   */
  void observe(IntToDoubleFunction likelihood, double doubt, int upTo) {
    longest = Math.max(longest, Math.min(MOST_VEHICLES, upTo));
    double total = 0;
    for (int n = 0; n <= longest; n++) {
      chance[n] = (chance[n] + (n <= upTo ? doubt : 0)) * likelihood.applyAsDouble(n);
      total += chance[n];
    }
    for (int n = 0; n <= longest; n++) {
      chance[n] /= total;
    }
  }

  /** The chance that at least so many are queueing. */
  double atLeast(int vehicles) {
    double sum = 0;
    for (int n = vehicles; n <= longest; n++) {
      sum += chance[n];
    }
    return sum;
  }

  double variance() {
    double sum = 0;
    for (int n = 1; n <= longest; n++) {
      sum += n * n * chance[n];
    }
    return Math.max(0, sum - mean() * mean());
  }

  double mean() {
    double sum = 0;
    for (int n = 1; n <= longest; n++) {
      sum += n * chance[n];
    }
    return sum;
  }
}
