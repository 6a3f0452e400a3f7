package shingo.agent.planning;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * For each stage of a cycle, how much longer its green lasts than its queues need, or that it is
 * skipped. Greens that are stated like this follow the queues at once, so small steps are enough to
 * keep them right.
 */
final class GreenMargins {
  private static final int SKIPPED = Integer.MIN_VALUE;
  private static final int FIRST_SECONDS = 6;
  private static final int MOST_SECONDS = 90;
  private static final int[] STEPS = {-3, 2, 7};

  /** The margins that are tried for a stage that is skipped. */
  private static final int[] REOPENINGS = {0, 10};

  private final int[] seconds;
  private final int leastSeconds;

  GreenMargins(int stages, int leastSeconds) {
    this.leastSeconds = leastSeconds;
    seconds = new int[stages];
    Arrays.fill(seconds, FIRST_SECONDS);
  }

  boolean skips(int stage) {
    return seconds[stage] == SKIPPED;
  }

  /** The margin of a stage that is not skipped. */
  int seconds(int stage) {
    return seconds[stage];
  }

  void copy(int stage, GreenMargins from) {
    seconds[stage] = from.seconds[stage];
  }

  /**
   * Tries small steps on one stage's margin, and keeps the best.
   *
   * @param present the cost of the margins as they are
   * @return the cost of those that are kept
   */
  double improve(int stage, double present, DoubleSupplier cost) {
    int from = seconds[stage];
    double best = from == SKIPPED ? present : attempt(stage, SKIPPED, present, cost);
    for (int step : from == SKIPPED ? REOPENINGS : STEPS) {
      int margin = from == SKIPPED ? step : from + step;
      best = attempt(stage, Math.max(leastSeconds, Math.min(MOST_SECONDS, margin)), best, cost);
    }
    return best;
  }

  private double attempt(int stage, int margin, double best, DoubleSupplier cost) {
    int before = seconds[stage];
    if (margin == before) {
      return best;
    }
    seconds[stage] = margin;
    double tried = cost.getAsDouble();
    if (tried < best) {
      return tried;
    }
    seconds[stage] = before;
    return best;
  }
}
