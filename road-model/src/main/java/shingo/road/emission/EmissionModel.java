package shingo.road.emission;

/** CO2 from speed and acceleration, and the constants of a vehicle's cost that follow from it. */
public enum EmissionModel {
  /** Int Panis, Broekx and Liu (2006): the built-in world's. */
  INT_PANIS(2, 1.5) {
    /** By class, in the order of the enum: the factors of 1, v, v², a, a² and a·v. */
    private static final double[] FACTORS = {
      0.553, 0.161, -0.00289, 0.266, 0.511, 0.183,
      0.324, 0.0859, 0.00496, -0.0586, 0.448, 0.230,
      0.904, 1.13, -0.0427, 2.81, 3.45, 1.22
    };

    @Override
    @SuppressWarnings("EnumOrdinal")
    public double gramsPerSecond(VehicleClass vehicleClass, double v, double a) {
      double[] f = FACTORS;
      int at = 6 * vehicleClass.ordinal();
      return Math.max(
          0,
          f[at]
              + v * (f[at + 1] + f[at + 2] * v)
              + a * (f[at + 3] + f[at + 4] * a + f[at + 5] * v));
    }
  },

  /**
   * SUMO's default family, as planners see it. Both kinds of car are its default car, PC_G_EU4.
   * Reported CO2 never comes from here: SUMO gives its own.
   */
  HBEFA3(4.5, 2) {
    @Override
    public double gramsPerSecond(VehicleClass vehicleClass, double v, double a) {
      if (a < 0) {
        return 0;
      }
      return vehicleClass == VehicleClass.BUS
          ? 5.286 + v * (1.799 * a + 0.576)
          : 2.625 + v * (0.2607 * a - 0.1298 + 0.00785 * v);
    }
  };

  private static final int SAMPLES = 100;

  private final double brakingMps2;
  private final double pullingMps2;

  EmissionModel(double brakingMps2, double pullingMps2) {
    this.brakingMps2 = brakingMps2;
    this.pullingMps2 = pullingMps2;
  }

  /** At a speed {@code v} in m/s, and an acceleration {@code a} in m/s². */
  public abstract double gramsPerSecond(VehicleClass vehicleClass, double v, double a);

  public double idleGramsPerSecond(VehicleClass vehicleClass) {
    return gramsPerSecond(vehicleClass, 0, 0);
  }

  /** What a petrol car emits in braking to a halt and pulling away, over cruising the same way. */
  public double stopGrams(double speedMps) {
    double brakingSeconds = speedMps / brakingMps2;
    double pullingSeconds = speedMps / pullingMps2;
    double grams = 0;
    for (int i = 0; i < SAMPLES; i++) {
      double v = speedMps * (i + 0.5) / SAMPLES;
      grams += gramsPerSecond(VehicleClass.PETROL, v, -brakingMps2) * brakingSeconds / SAMPLES;
      grams += gramsPerSecond(VehicleClass.PETROL, v, pullingMps2) * pullingSeconds / SAMPLES;
    }
    return grams
        - gramsPerSecond(VehicleClass.PETROL, speedMps, 0) * (brakingSeconds + pullingSeconds) / 2;
  }

  /** The method's k: the seconds of idling that emit as much as one stop from this speed. */
  public double stopSeconds(double speedMps) {
    return stopGrams(speedMps) / idleGramsPerSecond(VehicleClass.PETROL);
  }

  /** The method's c: the least-squares ratio to a petrol car, over 0–50 km/h and ±4 m/s². */
  public double classWeight(VehicleClass vehicleClass) {
    double product = 0;
    double square = 0;
    for (int i = 0; i <= SAMPLES; i++) {
      for (int j = 0; j <= SAMPLES; j++) {
        double v = 50 / 3.6 * i / SAMPLES;
        double a = -4 + 8.0 * j / SAMPLES;
        double petrol = gramsPerSecond(VehicleClass.PETROL, v, a);
        product += petrol * gramsPerSecond(vehicleClass, v, a);
        square += petrol * petrol;
      }
    }
    return product / square;
  }
}
