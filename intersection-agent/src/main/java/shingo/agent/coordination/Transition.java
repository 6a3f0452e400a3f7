package shingo.agent.coordination;

import shingo.agent.guard.Heads;
import shingo.proto.Coordination.Slot;

/**
 * Where a signal is in its cycles, as a count of them with a fraction. To reach a new offset, that
 * phase runs a little faster or slower than the clock, whichever gets there sooner. It runs no
 * faster than the minimum greens allow.
 */
final class Transition {
  /** The most by which the phase runs faster or slower, as a share. */
  private static final double MOST_CHANGE = 0.25;

  private static final double ROUNDING = 1e-6;

  private double phase;

  /** While a signal runs free, its phase follows the lights, so that it can set out from there. */
  void follow(Splits splits, Heads heads, double seconds) {
    double step = seconds / splits.cycleSeconds();
    phase = (phase + step) % 1;
    for (int stage = 0; stage < splits.stageSeconds().length; stage++) {
      if (heads.shows(splits.model().site.stages().get(stage).lights())) {
        double from = splits.shownFrom(stage);
        double to = splits.endsAt(stage);
        phase = phase < from || phase > to + 2 * step ? from : Math.min(phase, to);
      }
    }
  }

  /** Moves on by so long, to this time. */
  void advance(Splits splits, Slot slot, double seconds, double nowSeconds) {
    phase = next(phase, faster(splits), slot, seconds, nowSeconds);
  }

  /** The phase now, and in each of so many seconds to come. */
  double[] ahead(Splits splits, Slot slot, double nowSeconds, int seconds) {
    double faster = faster(splits);
    double[] phases = new double[seconds + 1];
    phases[0] = phase;
    for (int second = 1; second <= seconds; second++) {
      phases[second] = next(phases[second - 1], faster, slot, 1, nowSeconds + second);
    }
    return phases;
  }

  /** A shortened cycle keeps half of the green that it has beyond the minimums. */
  private static double faster(Splits splits) {
    return Math.min(MOST_CHANGE, splits.spareSeconds() / (2.0 * splits.cycleSeconds()));
  }

  private static double next(
      double phase, double faster, Slot slot, double seconds, double toSeconds) {
    double step = seconds / slot.cycleSeconds();
    double wanted = (toSeconds - slot.offsetSeconds()) % slot.cycleSeconds() / slot.cycleSeconds();
    double behind = wanted - phase - step;
    behind -= Math.floor(behind + ROUNDING);
    boolean catchesUp = behind < ROUNDING || behind * MOST_CHANGE <= (1 - behind) * faster;
    return phase
        + step
        + (catchesUp ? Math.min(behind, faster * step) : -Math.min(1 - behind, MOST_CHANGE * step));
  }
}
