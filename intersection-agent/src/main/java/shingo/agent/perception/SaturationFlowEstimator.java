package shingo.agent.perception;

import java.util.Arrays;

/** Learns each lane's headway and start-up loss from queues that leave under a protected green. */
final class SaturationFlowEstimator {
  private static final double HEADWAY_SECONDS = 2.0;
  private static final double START_UP_SECONDS = 1.5;
  private static final double GAIN = 0.03;

  /** The first vehicle crosses the line slowly, so the queue behind it is later by this much. */
  private static final double FIRST_EXTRA_SECONDS = 0.5;

  /** A longer gap in a leaving queue has another cause than the lane itself. */
  private static final double LONGEST_SECONDS = 4;

  private final double[] headwaySeconds;
  private final double[] startUpSeconds;
  private final double[] lastSeconds;

  SaturationFlowEstimator(int queues) {
    headwaySeconds = new double[queues];
    startUpSeconds = new double[queues];
    lastSeconds = new double[queues];
    Arrays.fill(headwaySeconds, HEADWAY_SECONDS);
    Arrays.fill(startUpSeconds, START_UP_SECONDS);
    Arrays.fill(lastSeconds, Double.NEGATIVE_INFINITY);
  }

  /**
   * Notes a crossing of the stop line. Times are on the agent's clock.
   *
   * @param sample whether the vehicle came from a standing queue, and the one before it was heard
   */
  void passed(int queue, double atSeconds, double greenSinceSeconds, boolean sample) {
    boolean first = lastSeconds[queue] < greenSinceSeconds;
    double gapSeconds = atSeconds - (first ? greenSinceSeconds : lastSeconds[queue]);
    if (sample && gapSeconds > (first ? 0 : 1) && gapSeconds < LONGEST_SECONDS) {
      double[] learned = first ? startUpSeconds : headwaySeconds;
      learned[queue] +=
          GAIN * ((first ? gapSeconds + FIRST_EXTRA_SECONDS : gapSeconds) - learned[queue]);
    }
    lastSeconds[queue] = atSeconds;
  }

  /** Starts a lane from what was learned before, if that is plausible. */
  void restore(int queue, double headway, double startUp) {
    if (headway >= 1 && headway <= LONGEST_SECONDS && startUp <= LONGEST_SECONDS + 1) {
      headwaySeconds[queue] = headway;
      startUpSeconds[queue] = startUp;
    }
  }

  double headwaySeconds(int queue) {
    return headwaySeconds[queue];
  }

  double startUpSeconds(int queue) {
    return startUpSeconds[queue];
  }

  double lastSeconds(int queue) {
    return lastSeconds[queue];
  }
}
