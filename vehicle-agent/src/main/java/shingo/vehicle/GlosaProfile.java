package shingo.vehicle;

import shingo.road.emission.EmissionModel;
import shingo.road.emission.VehicleClass;

/**
 * Green light optimal speed advice (GLOSA) for one approach. Of all profiles that brake gently to
 * some speed, hold it until the stop line is free, and accelerate again, it picks the one that
 * emits least.
 */
final class GlosaProfile {
  /** A slower car would hold up those behind, and puzzle them. */
  private static final double LEAST_MPS = 3;

  private static final double[] BRAKINGS_MPS2 = {0.2, 0.35, 0.5, 0.75, 1, 1.5, 2};
  private static final double PULLING_MPS2 = 1.4;

  /** One who has to stop all the same begins to brake when it takes this much. */
  private static final double STOPPING_MPS2 = 1;

  /** Leaves the speed to the driver. */
  static final double FREE = Double.POSITIVE_INFINITY;

  private static final double TURNING_MPS2 = 1.2;

  /** The last metres of a stop are left to the driver. */
  private static final double CREEPING_MPS = 1.5;

  private static final int SAMPLES = 4;

  private final EmissionModel emissions;
  private final VehicleClass vehicleClass;
  private final double speedMps;
  private final double limitMps;

  GlosaProfile(
      EmissionModel emissions, VehicleClass vehicleClass, double speedMps, double limitMps) {
    this.emissions = emissions;
    this.vehicleClass = vehicleClass;
    this.speedMps = speedMps;
    this.limitMps = limitMps;
  }

  /** The speed to have in a second, so as not to be at a place before a time. */
  double nextMps(double distanceM, double seconds) {
    if (distanceM <= 0 || seconds <= 0 || coveredM(limitMps, PULLING_MPS2, seconds) <= distanceM) {
      return FREE;
    }
    if (speedMps * seconds <= distanceM) {
      return Math.max(
          LEAST_MPS,
          Math.min(
              limitMps, speedMps + Math.min(1, 2 / seconds) * (distanceM / seconds - speedMps)));
    }
    double nextMps = Double.NaN;
    double leastGrams = Double.POSITIVE_INFINITY;
    for (double braking : BRAKINGS_MPS2) {
      // From distance = held · seconds + (speed - held)² / (2 · braking).
      double held =
          speedMps
              - braking * seconds
              + Math.sqrt(
                  braking * (braking * seconds * seconds - 2 * (speedMps * seconds - distanceM)));
      if (held >= LEAST_MPS && grams(held, braking, seconds) < leastGrams) {
        leastGrams = grams(held, braking, seconds);
        nextMps = Math.max(held, speedMps - braking);
      }
    }
    return Double.isNaN(nextMps) ? stopping(distanceM) : nextMps;
  }

  /** The same, so as to brake gently for a turn that is slower than the road. */
  double turningMps(double distanceM, double turnMps) {
    double mostMps =
        Math.sqrt(turnMps * turnMps + 2 * TURNING_MPS2 * Math.max(0, distanceM - speedMps));
    return mostMps < limitMps
        ? Math.max(mostMps, speedMps - BRAKINGS_MPS2[BRAKINGS_MPS2.length - 1])
        : FREE;
  }

  private double stopping(double distanceM) {
    double braking = speedMps * speedMps / (2 * distanceM);
    if (braking < STOPPING_MPS2) {
      return Math.max(LEAST_MPS, speedMps);
    }
    return speedMps < CREEPING_MPS
        ? FREE
        : Math.max(0, speedMps - Math.min(braking, BRAKINGS_MPS2[BRAKINGS_MPS2.length - 1]));
  }

  private double coveredM(double toMps, double accelerationMps2, double seconds) {
    double changing = Math.min(seconds, Math.max(0, (toMps - speedMps) / accelerationMps2));
    return speedMps * seconds + accelerationMps2 * changing * (seconds - changing / 2);
  }

  /** Until it is back at the limit, less what cruising would emit on the way there. */
  private double grams(double heldMps, double brakingMps2, double seconds) {
    double regainedM = (limitMps * limitMps - heldMps * heldMps) / (2 * PULLING_MPS2);
    return changing(speedMps, heldMps, -brakingMps2)
        + (seconds - (speedMps - heldMps) / brakingMps2)
            * emissions.gramsPerSecond(vehicleClass, heldMps, 0)
        + changing(heldMps, limitMps, PULLING_MPS2)
        - regainedM / limitMps * emissions.gramsPerSecond(vehicleClass, limitMps, 0);
  }

  private double changing(double fromMps, double toMps, double accelerationMps2) {
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
      sum +=
          emissions.gramsPerSecond(
              vehicleClass, fromMps + (toMps - fromMps) * (i + 0.5) / SAMPLES, accelerationMps2);
    }
    return sum / SAMPLES * (toMps - fromMps) / accelerationMps2;
  }
}
