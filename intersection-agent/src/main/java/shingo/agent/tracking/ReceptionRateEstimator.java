package shingo.agent.tracking;

/** Learns the share of beacons that get through, from the gaps between each vehicle's. */
final class ReceptionRateEstimator {
  /** With fewer beacons than this getting through, the fixed plan does better. */
  private static final double LEAST_SHARE = 0.3;

  /** A track expires before a long gap can be seen, so fewer gaps than this flatter the share. */
  private static final int SURE_GAPS = 50;

  /** So many beacons in a row with none lost show that a spell of heavy loss is over. */
  private static final int HEALED_RUN = 16;

  private static final int MEMORY_GAPS = 500;

  private double share = 1;
  private int gaps;
  private int run;

  /** Takes in the ticks between two beacons of one vehicle. */
  void gap(double ticks) {
    run = ticks < 1.5 ? run + 1 : 0;
    if (run == HEALED_RUN && share < 0.5) {
      gaps = 0;
    }
    gaps = Math.min(gaps + 1, MEMORY_GAPS);
    share = 1 / (1 / share + (Math.max(1, ticks) - 1 / share) / gaps);
  }

  double share() {
    return share;
  }

  /** Whether enough get through to plan by. Until the share is sure, none may have been lost. */
  boolean enough() {
    return gaps < SURE_GAPS ? run >= gaps : share > LEAST_SHARE;
  }
}
