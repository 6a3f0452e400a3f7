package shingo.agent.prediction;

import static shingo.agent.site.TrafficParameters.PLATOON_LEAD_SHARE;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A cyclic flow profile: how a flow is spread over a cycle, whatever its size and the cycle's
 * length. A place in the cycle is a phase, which is 0 at its start and 1 at the next. It follows
 * Robertson, "TRANSYT: a traffic network study tool", Road Research Laboratory report LR 253, 1969.
 */
public final class FlowProfile {
  public static final int BINS = 30;
  public static final FlowProfile EVEN = of(bin -> 1);

  /** The share that has come by the start of each bin. */
  private final double[] cumulative = new double[BINS + 1];

  private FlowProfile() {}

  /** With these weights, none below 0. If all are 0 it is even. */
  public static FlowProfile of(IntToDoubleFunction weight) {
    var profile = new FlowProfile();
    double[] sums = profile.cumulative;
    for (int bin = 0; bin < BINS; bin++) {
      sums[bin + 1] = sums[bin] + weight.applyAsDouble(bin);
    }
    double total = sums[BINS];
    Arrays.setAll(sums, bin -> total > 0 ? sums[bin] / total : bin / (double) BINS);
    return profile;
  }

  /** The share that has come between phase 0 and this one, which may lie in any cycle. */
  public double by(double phase) {
    double cycles = Math.floor(phase);
    double place = (phase - cycles) * BINS;
    int bin = Math.min(BINS - 1, (int) place);
    return cycles + cumulative[bin] + (place - bin) * (cumulative[bin + 1] - cumulative[bin]);
  }

  public double share(int bin) {
    return cumulative[bin + 1] - cumulative[bin];
  }

  /** The same, so much of a cycle later. */
  public FlowProfile delayed(double phase) {
    return of(bin -> by((bin + 1.0) / BINS - phase) - by((double) bin / BINS - phase));
  }

  /** With this share of another. */
  public FlowProfile mixed(FlowProfile other, double share) {
    return of(bin -> (1 - share) * share(bin) + share * other.share(bin));
  }

  /** What is left of it at the end of a road that takes this long on average. */
  public FlowProfile dispersed(double travelSeconds, int cycleSeconds) {
    double leadSeconds = PLATOON_LEAD_SHARE * travelSeconds;
    double lagBins = (travelSeconds - leadSeconds) * BINS / cycleSeconds;
    double smoothing = 1 / (1 + lagBins);
    FlowProfile lead = delayed(leadSeconds / cycleSeconds);
    // The flow in the last bin, of all earlier cycles together.
    double flow = 0;
    for (int bin = 0; bin < BINS; bin++) {
      flow += smoothing * (lead.share(bin) - flow);
    }
    flow /= 1 - StrictMath.pow(1 - smoothing, BINS);
    double[] arriving = new double[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      flow += smoothing * (lead.share(bin) - flow);
      arriving[bin] = flow;
    }
    return of(bin -> arriving[bin]);
  }
}
