package shingo.agent.coordination;

import java.util.Arrays;
import shingo.agent.prediction.FlowProfile;

/**
 * What a link's {@link ShiftCosts} rest on. Pricing the shifts is most of what coordination costs,
 * so the prices stand until this has changed by more than the estimates can tell.
 *
 * @param weightsPerSecond by queue: its flow, weighted as in the cost, or 0 if the link does not
 *     feed it
 * @param arrivals by queue: its arrivals by the phase of the neighbour's cycle
 */
record LinkDemand(Splits splits, double[] weightsPerSecond, FlowProfile[] arrivals) {
  /** The share of the traffic that may move, for each unit of doubt. */
  private static final double MOST_MOVED = 0.5;

  /** Whether the prices that were found for this still hold for a later one. */
  boolean standsFor(LinkDemand later, double flowDoubt) {
    double moved = 0;
    double total = 0;
    for (int queue = 0; queue < arrivals.length; queue++) {
      total += weightsPerSecond[queue];
      for (int bin = 0; bin < FlowProfile.BINS; bin++) {
        moved += Math.abs(perSecond(queue, bin) - later.perSecond(queue, bin));
      }
    }
    return moved <= MOST_MOVED * flowDoubt * total
        && splits.repeats() == later.splits.repeats()
        && Arrays.equals(splits.stageSeconds(), later.splits.stageSeconds());
  }

  private double perSecond(int queue, int bin) {
    return weightsPerSecond[queue] * arrivals[queue].share(bin);
  }
}
