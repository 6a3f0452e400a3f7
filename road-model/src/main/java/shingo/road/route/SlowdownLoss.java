package shingo.road.route;

/** The time that an ordinary car loses by going below its cruising speed and back. */
public final class SlowdownLoss {
  public static final double BRAKING_MPS2 = 3;
  public static final double PULLING_MPS2 = 1.5;

  private SlowdownLoss() {}

  public static double brakingSeconds(double cruiseMps, double lowMps) {
    return lostSeconds(cruiseMps, lowMps, BRAKING_MPS2);
  }

  public static double pullingSeconds(double cruiseMps, double lowMps) {
    return lostSeconds(cruiseMps, lowMps, PULLING_MPS2);
  }

  private static double lostSeconds(double cruiseMps, double lowMps, double accelerationMps2) {
    return Math.pow(Math.max(0, cruiseMps - lowMps), 2) / (2 * accelerationMps2 * cruiseMps);
  }
}
