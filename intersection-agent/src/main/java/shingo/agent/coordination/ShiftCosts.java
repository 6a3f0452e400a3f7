package shingo.agent.coordination;

import java.util.Arrays;
import shingo.proto.Coordination;

/**
 * What a link's platoons cost in a second, beyond an even flow, by how much of a cycle this
 * signal's begins after its neighbour's.
 *
 * @param costs for equal parts of the cycle
 */
record ShiftCosts(double[] costs) {
  static final int SHIFTS = 20;
  static final ShiftCosts NONE = new ShiftCosts(new double[SHIFTS]);

  /** What is told of a cycle that some signal of the branch cannot run. */
  private static final double UNBEARABLE = 1e6;

  /** Those at the neighbour's end, which it tells by its own shift. */
  static ShiftCosts told(Coordination.Candidate theirs) {
    byte[] bytes = theirs.byShift();
    if (bytes.length != SHIFTS) {
      return NONE;
    }
    double unit = (theirs.mostCost() - theirs.leastCost()) / 255.0;
    double[] costs = new double[SHIFTS];
    Arrays.setAll(costs, i -> theirs.leastCost() + unit * (bytes[(SHIFTS - i) % SHIFTS] & 0xff));
    return new ShiftCosts(costs);
  }

  Coordination.Candidate toTell(int cycleSeconds, double branchCost) {
    double least = least();
    double most = least;
    for (double cost : costs) {
      most = cost > most ? cost : most;
    }
    byte[] bytes = new byte[most > least ? SHIFTS : 0];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Math.round(255 * (costs[i] - least) / (most - least));
    }
    return new Coordination.Candidate(
        cycleSeconds, (float) Math.min(UNBEARABLE, branchCost), (float) least, (float) most, bytes);
  }

  ShiftCosts plus(ShiftCosts other) {
    double[] sum = new double[SHIFTS];
    Arrays.setAll(sum, i -> costs[i] + other.costs[i]);
    return new ShiftCosts(sum);
  }

  double at(double phase) {
    double place = (phase - Math.floor(phase)) * SHIFTS;
    int i = (int) place;
    return costs[i % SHIFTS] + (place - i) * (costs[(i + 1) % SHIFTS] - costs[i % SHIFTS]);
  }

  double least() {
    double least = costs[0];
    for (double cost : costs) {
      least = cost < least ? cost : least;
    }
    return least;
  }

  /** What the best shift gains over one that is left to chance. */
  double gain() {
    double sum = 0;
    for (double cost : costs) {
      sum += cost;
    }
    return sum / costs.length - least();
  }
}
