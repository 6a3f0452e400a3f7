package shingo.agent.estimation;

import static shingo.agent.site.TrafficParameters.HEADWAY_SECONDS;
import static shingo.agent.site.TrafficParameters.PLATOON_HEADWAY_SECONDS;
import static shingo.agent.site.TrafficParameters.START_UP_SECONDS;

/**
 * Learns one lane's saturation headway and start-up lost time from the probes that leave its queue.
 */
final class SaturationFlowEstimator {
  /** Each vehicle moves the estimate by this share of its difference from it. */
  private static final double GAIN = 0.03;

  /** The same for one that is only counted ahead of a probe. */
  private static final double PROBE_GAIN = 0.01;

  /** The first vehicle crosses the line slowly, so the queue behind it is later by this much. */
  private static final double FIRST_EXTRA_SECONDS = 0.5;

  /** A longer gap in a leaving queue has another cause than the lane itself. */
  private static final double LONGEST_SECONDS = 2 * HEADWAY_SECONDS;

  private double headwaySeconds = HEADWAY_SECONDS;
  private double startUpSeconds = START_UP_SECONDS;
  private double lastSeconds = Double.NEGATIVE_INFINITY;

  /**
   * Notes a crossing of the stop line. Times are on the agent's clock.
   *
   * @param sample whether the vehicle came from a standing queue, and the one before it was heard
   */
  void passed(double atSeconds, double greenSinceSeconds, boolean sample) {
    boolean first = lastSeconds < greenSinceSeconds;
    double gapSeconds = atSeconds - (first ? greenSinceSeconds : lastSeconds);
    if (sample && gapSeconds > (first ? 0 : 1) && gapSeconds < LONGEST_SECONDS) {
      startUpSeconds += first ? GAIN * (gapSeconds + FIRST_EXTRA_SECONDS - startUpSeconds) : 0;
      headwaySeconds += first ? 0 : GAIN * (gapSeconds - headwaySeconds);
    }
    lastSeconds = atSeconds;
  }

  /**
   * A probe has needed so much green to cross from this place in the queue, of which the first is
   * 1.
   */
  void probeLeft(double place, double greenSeconds) {
    double headways = place - 0.5;
    double sample =
        Math.max(PLATOON_HEADWAY_SECONDS, Math.min(LONGEST_SECONDS, greenSeconds / headways));
    headwaySeconds += (sample - headwaySeconds) * (1 - 1 / (1 + PROBE_GAIN * headways));
  }

  /** Starts from what was learned before, if that is plausible. */
  void restore(double headway, double startUp) {
    if (headway >= 1 && headway <= LONGEST_SECONDS && startUp <= LONGEST_SECONDS + 1) {
      headwaySeconds = headway;
      startUpSeconds = startUp;
    }
  }

  double headwaySeconds() {
    return headwaySeconds;
  }

  double startUpSeconds() {
    return startUpSeconds;
  }

  /** How soon the next vehicle may cross, after the last one that did. */
  double freeSeconds(long nowMs) {
    return Math.max(0, lastSeconds + PLATOON_HEADWAY_SECONDS - nowMs / 1000.0);
  }
}
