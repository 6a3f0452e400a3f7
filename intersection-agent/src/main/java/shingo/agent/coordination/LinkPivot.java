package shingo.agent.coordination;

import java.util.Arrays;
import java.util.List;

/**
 * Chooses a signal's offset against the neighbours that decide before it, with both directions of
 * each link priced. Those that decide later keep their shifts, and so move with it. That is the
 * Link Pivot of Day and Bullock ("Computational efficiency of alternative algorithms for arterial
 * offset optimization", Transportation Research Record 2259, 2011), with no centre.
 */
final class LinkPivot {
  /**
   * A long transition costs more, so half a cycle must gain four times what the least move must.
   */
  private static final double PER_CYCLE_MOVED = 6;

  private LinkPivot() {}

  /** What the links to those neighbours cost, beyond an even flow. */
  static double cost(List<Neighbour> earlier, int cycleSeconds, int offsetSeconds) {
    double cost = 0;
    for (Neighbour neighbour : earlier) {
      ShiftCosts link = neighbour.costs(cycleSeconds);
      if (link != null && neighbour.slot().cycleSeconds() == cycleSeconds) {
        cost += link.at((offsetSeconds - neighbour.slot().offsetSeconds()) / (double) cycleSeconds);
      }
    }
    return cost;
  }

  /**
   * The best offset, or the present one unless that is clearly worse.
   *
   * @param clear by what share of all that the directions have at stake another must be better
   */
  static int best(List<Neighbour> earlier, int cycleSeconds, int presentSeconds, double clear) {
    double[] costs = new double[cycleSeconds];
    Arrays.setAll(costs, offset -> cost(earlier, cycleSeconds, offset));
    double atStake = earlier.stream().mapToDouble(one -> one.atStake(cycleSeconds)).sum();
    int best = presentSeconds;
    double lowest = costs[presentSeconds];
    for (int offset = 0; offset < cycleSeconds; offset++) {
      int apart = Math.abs(offset - presentSeconds);
      double moved = Math.min(apart, cycleSeconds - apart) / (double) cycleSeconds;
      double cost = costs[offset] + clear * atStake * (1 + PER_CYCLE_MOVED * moved);
      if (cost < lowest) {
        lowest = cost;
        best = offset;
      }
    }
    // Once it is to move, it moves to the bottom of that dip.
    for (int step = -1; step <= 1 && best != presentSeconds; step += 2) {
      while (costs[Math.floorMod(best + step, cycleSeconds)] < costs[best]) {
        best = Math.floorMod(best + step, cycleSeconds);
      }
    }
    return best;
  }
}
