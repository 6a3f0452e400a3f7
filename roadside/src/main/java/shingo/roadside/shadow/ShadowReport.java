package shingo.roadside.shadow;

/**
 * What shadow mode has found. A figure that is not known yet is NaN.
 *
 * @param seconds for how long the unit has shadowed
 * @param comparedSeconds those in which a stage was green, and the agent asked for a stage
 * @param agreedSeconds those of them in which the two were the same
 * @param ownPlanSeconds those in which the agent asked for the signal's own plan
 * @param heardVehicles the passages that the gains rest on
 * @param heardShare their share of all the vehicles that were simulated
 * @param delaySeconds for each vehicle under the real lights, as simulated
 */
public record ShadowReport(
    long seconds,
    long comparedSeconds,
    long agreedSeconds,
    long ownPlanSeconds,
    long heardVehicles,
    double heardShare,
    double delaySeconds,
    Gain delayGainSeconds,
    Gain co2GainGrams) {
  /** A saving for each vehicle, with half of its 95 % interval. */
  public record Gain(double mean, double halfWidth) {}

  public double agreement() {
    return agreedSeconds / (double) comparedSeconds;
  }
}
