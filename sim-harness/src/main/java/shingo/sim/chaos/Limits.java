package shingo.sim.chaos;

/**
 * How badly a controller that is alive may do. The usual limits were fitted to {@code cop} on small
 * grids, so that it passes and a controller that keeps to one stage does not.
 *
 * @param recoverySeconds how long after the healing it has to meet them; 0 turns them off
 * @param twinRatio of the delay to that of the same run without faults
 * @param ownPlanRatio of the delay without faults to that under the map's own plan
 * @param marginSeconds the delay at a signal that a vehicle may have on top of either ratio
 * @param overruledShare of the maximum-red periods, in which a signal's guard may overrule it
 */
public record Limits(
    int recoverySeconds,
    double twinRatio,
    double ownPlanRatio,
    double marginSeconds,
    double overruledShare) {
  public static final Limits USUAL = new Limits(960, 1.5, 1.25, 3, 0.25);

  /** The same, with another time to meet them in. */
  public Limits within(int seconds) {
    return new Limits(seconds, twinRatio, ownPlanRatio, marginSeconds, overruledShare);
  }
}
