package shingo.agent.perception;

/**
 * Estimates the vehicles without a radio in one lane's queue.
 *
 * <p>A probe, which is a vehicle that is heard, shows by where it stops how many are ahead of it.
 * Behind the last such probe the queue is a {@link QueueDistribution}. That grows by the estimated
 * flow, leaves at the saturation flow, and is corrected by probes that pass freely, by probes on
 * the lane beside, and by the detector. The use of a probe's place follows Comert and Cetin, "Queue
 * length estimation from probe vehicle location and the impacts of sample size", European Journal
 * of Operational Research 197, 2009. They treat one red at a time, and we filter across cycles.
 */
final class UnequippedEstimator {
  /** Less than this much of a vehicle is not planned for. */
  static final double NEGLIGIBLE = 0.02;

  private static final double GAP_M = 2.3;

  /**
   * The chances that a queue which is leaving shows its detector a gap of one tick, and of more.
   */
  private static final double FIRST_GAP = 0.4;

  private static final double LONGER_GAP = 0.1;
  private static final double GAP_PER_LEFT_BEHIND = 0.15;

  /** An occupied detector gives this chance to queues of up to so many, whatever was expected. */
  private static final double DOUBT = 0.05;

  private static final int FOLLOWING = 3;

  private final QueueDistribution behind = new QueueDistribution();

  /** How far the next vehicle is on its way over the line, from 0 to 1. */
  private double departing;

  private double waitedSeconds;

  /** The time over which the queue has gathered since it was last known, and the flow in it. */
  private double gatheredSeconds;

  private double gathered;

  /** How many vehicles like this one a gap in a queue holds. */
  static double fitInto(double gapM, Track track, double positionErrorM) {
    return Math.max(
        0,
        Math.floor(
            (gapM + GAP_M / 2 + (positionErrorM == 0 ? 1 : -Math.min(positionErrorM * 1.5, 6)))
                / spacingM(track)));
  }

  /** The road that each vehicle in a queue is taken to fill, judged by one of them. */
  static double spacingM(Track track) {
    return Math.max(4, Math.min(5.5, track.beacon.lengthM())) + GAP_M;
  }

  /** Lets the queue gather and leave for a tick. */
  void flow(
      double tickSeconds,
      double arrivingPerSecond,
      double weight,
      double leavingPerSecond,
      double free) {
    behind.arrive(arrivingPerSecond * weight * tickSeconds, free);
    gatheredSeconds += weight * tickSeconds;
    gathered += arrivingPerSecond * weight * tickSeconds;
    departing = leavingPerSecond == 0 ? 0.5 : departing + leavingPerSecond * tickSeconds;
    for (; departing >= 1; departing--) {
      behind.depart();
      double stillQueueing = behind.atLeast(1);
      double kept = 1 - (1 - stillQueueing) / 2;
      gatheredSeconds *= kept;
      gathered *= kept;
    }
    waitedSeconds = leavingPerSecond == 0 ? waitedSeconds + tickSeconds : 0;
  }

  /**
   * A probe has shown how many were queueing. The difference from the mean is a count of the flow.
   */
  void count(double queueing, DemandEstimator demand, int queue, double trust) {
    double more = Math.min(queueing - behind.mean(), 3 + gathered);
    demand.count(queue, trust * Math.max(0, gathered + more), trust * gatheredSeconds);
    gatheredSeconds = 0;
    gathered = 0;
  }

  /** A probe has come to rest. Those ahead of it are now known, and nobody is behind it yet. */
  void probeStopped() {
    behind.clear();
    waitedSeconds = 0;
  }

  /** A probe has stopped at this place in a queue that drivers could have chosen instead. */
  void probeStoppedBeside(double place) {
    double spread = 1.2 + place / 4;
    behind.observe(
        n -> 0.02 + StrictMath.exp(-(n - place) * (n - place) / (2 * spread * spread)),
        0.01,
        (int) place + 1);
  }

  /**
   * A probe has crossed without stopping, so all who came before it have gone.
   *
   * @param doubt the chance that it was on another lane
   * @param since how many came while it was slowed
   */
  void probePassed(double doubt, double since) {
    behind.observe(n -> n == 0 ? 1 : doubt, 0.02, 0);
    behind.arrive(since, 0);
  }

  /** Weighs the queue by its detector, which no probe is standing on. */
  void detect(StopLineDetector detector, boolean leaving, double flowPerSecond) {
    if (!detector.occupied()) {
      // Where greens keep leaving vehicles behind, those come with gaps, as from a side road.
      double leftBehind = detector.leftBehind();
      double ifQueued =
          !leaving
              ? 1e-3
              : detector.unchangedSeconds() <= Math.ceil(leftBehind)
                  ? Math.min(2 * FIRST_GAP, FIRST_GAP + GAP_PER_LEFT_BEHIND * leftBehind)
                  : LONGER_GAP;
      behind.observe(n -> n == 0 ? 1 : ifQueued, 1e-3, 0);
      waitedSeconds = 0;
    } else if (leaving) {
      behind.observe(n -> n == 0 ? DOUBT + flowPerSecond : 1, DOUBT, FOLLOWING);
    } else {
      behind.observe(n -> n == 0 ? 1e-6 : 1, DOUBT, behind.atLeast(1) < 0.5 ? 1 : 0);
    }
  }

  /** Those behind the last probe that has stopped. */
  QueueDistribution behind() {
    return behind;
  }

  /** How long the first of them may have been waiting. */
  double waitedSeconds() {
    return waitedSeconds;
  }
}
