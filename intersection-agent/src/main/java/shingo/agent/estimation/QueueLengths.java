package shingo.agent.estimation;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import shingo.agent.control.Situation;

/**
 * The chance of each length of one lane's queue. A {@link LaneState} writes it over in each tick.
 */
final class QueueLengths {
  private final DoubleArrayList chances = new DoubleArrayList();
  private double total;
  private double sum;
  private double squares;

  /** That of an empty lane. */
  QueueLengths() {
    append(1);
  }

  void clear() {
    chances.clear();
    total = 0;
    sum = 0;
    squares = 0;
  }

  /** Takes the chance of the next length, counted from 0. */
  void append(double chance) {
    int length = chances.size();
    chances.add(chance);
    total += chance;
    sum += chance * length;
    squares += chance * length * length;
  }

  double chance(int length) {
    return length < chances.size() ? chances.getDouble(length) : 0;
  }

  double mean() {
    return sum / total;
  }

  double variance() {
    return Math.max(0, squares / total - mean() * mean());
  }

  Situation.Uncertain moments() {
    return new Situation.Uncertain(mean(), variance());
  }
}
