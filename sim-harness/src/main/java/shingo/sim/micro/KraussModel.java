package shingo.sim.micro;

import shingo.road.emission.VehicleClass;

/**
 * The car-following model of the built-in world, and its parameters. An exported grid gives SUMO
 * the same parameters.
 *
 * <p>The source is Krauß, "Microscopic Modeling of Traffic Flow: Investigation of Collision Free
 * Vehicle Dynamics", doctoral thesis, University of Cologne (1998). Drivers on a grid do not
 * dawdle, so the model has no random term there.
 */
public final class KraussModel {
  public static final double MIN_GAP_M = 2.5;
  public static final double REACTION_SECONDS = 1.2;
  public static final double BRAKING_MPS2 = 3;
  public static final double EMERGENCY_MPS2 = 7.5;

  /**
   * A driver follows one who takes another way until that one's tail is this far past the fork. It
   * is fitted to SUMO's delays.
   */
  static final double PARTED_M = 7;

  private KraussModel() {}

  public static double lengthM(VehicleClass vehicleClass) {
    return vehicleClass.heavy() ? 12 : 4.5;
  }

  /** With the reaction time, this sets the time that a queue loses in starting. */
  public static double accelerationMps2(VehicleClass vehicleClass) {
    return vehicleClass.heavy() ? 1.2 : 1.4;
  }

  /** 1 for a number below zero and 0 for any other, without a branch. */
  static int negative(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }

  /** How far ahead a driver at this speed heeds the road. */
  static double sightM(double speedMps) {
    return speedMps * (speedMps * (0.5 / BRAKING_MPS2) + REACTION_SECONDS) + 16;
  }

  /** The speed from which a driver can still stop behind a leader that brakes now. */
  static double followingMps(double gapM, double leaderMps) {
    return followingMps(gapM, leaderMps, BRAKING_MPS2);
  }

  public static double followingMps(double gapM, double leaderMps, double brakingMps2) {
    double lag = brakingMps2 * REACTION_SECONDS;
    return Math.sqrt(
            lag * lag + Math.max(0, leaderMps * leaderMps + 2 * brakingMps2 * (gapM - MIN_GAP_M)))
        - lag;
  }

  /** The speed from which a driver can be down to {@code thereMps} within a distance. */
  static double approachMps(
      double distanceM, double thereMps, double brakingMps2, double stepSeconds) {
    double lag = brakingMps2 * stepSeconds;
    return Math.max(
        thereMps,
        Math.sqrt(lag * lag + thereMps * thereMps + 2 * brakingMps2 * Math.max(0, distanceM))
            - lag);
  }

  /** The time to cover a distance, speeding up to a limit. */
  static double seconds(
      double distanceM, double speedMps, double limitMps, double accelerationMps2) {
    double fromMps = Math.min(speedMps, limitMps);
    double reachedMps =
        Math.min(limitMps, Math.sqrt(fromMps * fromMps + 2 * accelerationMps2 * distanceM));
    double restM =
        distanceM - (reachedMps * reachedMps - fromMps * fromMps) / (2 * accelerationMps2);
    return (reachedMps - fromMps) / accelerationMps2 + restM / limitMps;
  }
}
