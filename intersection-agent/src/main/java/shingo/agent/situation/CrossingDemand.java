package shingo.agent.situation;

import shingo.agent.guard.Heads;

/**
 * Estimates how many people wait at each crossing. A button tells only of the first. How soon it is
 * pressed after a green tells the flow, and so how many more have come since.
 */
final class CrossingDemand {
  private static final double MEMORY_SECONDS = 1200;
  private static final double PRIOR_SECONDS = 60;

  /** A pedestrian emits nothing, and still counts for this many idling cars. */
  private static final double WEIGHT = 3;

  private final double[] presses;
  private final double[] watchedSeconds;
  private final double[] calledSeconds;

  CrossingDemand(int heads) {
    presses = new double[heads];
    watchedSeconds = new double[heads];
    calledSeconds = new double[heads];
  }

  /** Takes in a tick. */
  void update(boolean[] called, Heads heads, double tickSeconds) {
    for (int head = 0; head < called.length; head++) {
      boolean red = !heads.at(head).green();
      if (red && calledSeconds[head] == 0) {
        double kept = 1 - tickSeconds / MEMORY_SECONDS;
        watchedSeconds[head] = watchedSeconds[head] * kept + tickSeconds;
        presses[head] = presses[head] * kept + (called[head] ? 1 : 0);
      }
      calledSeconds[head] = red && called[head] ? calledSeconds[head] + tickSeconds : 0;
    }
  }

  /** By head: the weight of those who wait, where it is called. */
  double[] walkers() {
    double[] walkers = new double[presses.length];
    for (int head = 0; head < walkers.length; head++) {
      walkers[head] =
          WEIGHT
              * (1 + calledSeconds[head] * presses[head] / (PRIOR_SECONDS + watchedSeconds[head]));
    }
    return walkers;
  }
}
