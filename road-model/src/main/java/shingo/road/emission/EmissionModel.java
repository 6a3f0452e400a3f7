package shingo.road.emission;

/** CO2 from speed and acceleration, and the constants of a vehicle's cost that follow from it. */
public enum EmissionModel {
  /**
   * The model of the built-in world, from Int Panis, Broekx and Liu, "Modelling instantaneous
   * traffic emission and the influence of traffic speed limits", Science of the Total Environment
   * 371 (2006).
   */
  INT_PANIS(2, 1.5) {
    /**
     * By engine, in the order of the enum: the factors of 1, v, v², a, a² and a·v. A truck has
     * those of a bus.
     */
    private static final double[] FACTORS = {
      0.553, 0.161, -0.00289, 0.266, 0.511, 0.183, 0.324, 0.0859, 0.00496, -0.0586, 0.448, 0.230,
      0.904, 1.13, -0.0427, 2.81, 3.45, 1.22, 0.904, 1.13, -0.0427, 2.81, 3.45, 1.22, 0, 0, 0, 0, 0,
      0
    };

    @Override
    @SuppressWarnings("EnumOrdinal")
    public double gramsPerSecond(VehicleClass vehicleClass, double v, double a) {
      double[] f = FACTORS;
      int at = 6 * vehicleClass.engine().ordinal();
      return Math.max(
          0,
          f[at]
              + v * (f[at + 1] + f[at + 2] * v)
              + a * (f[at + 3] + f[at + 4] * a + f[at + 5] * v));
    }
  },

  /**
   * SUMO's default family before 1.23, as planners see it. Both kinds of car are its default car,
   * PC_G_EU4. SUMO reports a run's CO2 itself, except during the wait to enter the map. That wait
   * is charged at the idling rate that the run has shown for the class, or else at this model's.
   */
  HBEFA3(4.5, 2) {
    @Override
    public double gramsPerSecond(VehicleClass vehicleClass, double v, double a) {
      if (a < 0) {
        return 0;
      }
      return switch (vehicleClass.engine()) {
        case PETROL_CAR, DIESEL_CAR -> 2.625 + v * (0.2607 * a - 0.1298 + 0.00785 * v);
        case DIESEL_BUS -> 5.286 + v * (1.799 * a + 0.576);
        case DIESEL_TRUCK -> 7.381 + v * (1.966 * a + 0.487);
        case NO_EXHAUST -> 0;
      };
    }
  },

  /**
   * SUMO's default family from 1.23 on, fitted to the {@code emissionsMap} of SUMO 1.27 for its
   * Euro 4 cars and its default bus and truck.
   *
   * <p>SUMO 1.15 has the same coefficients, but evaluates them at a 3.6th of the speed. So it gives
   * the petrol car 61 g/km at 100 km/h, where this model gives 163.
   */
  HBEFA4(4.5, 2) {
    @Override
    public double gramsPerSecond(VehicleClass vehicleClass, double v, double a) {
      if (a < 0) {
        return 0;
      }
      return switch (vehicleClass.engine()) {
        case PETROL_CAR ->
            1.521 + v * (0.01559 + 0.0001199 * v * v) + a * (0.6951 + v * (0.1325 + 0.003434 * v));
        case DIESEL_CAR ->
            1.322 + v * (0.04688 + 0.0001017 * v * v) + a * (1.029 + v * (0.1261 + 0.005705 * v));
        case DIESEL_BUS -> 2.775 + 0.651 * v + a * (2.643 + 1.627 * v);
        case DIESEL_TRUCK -> 1.936 + 0.01621 * v * v + a * v * (0.5511 + 0.01203 * v);
        case NO_EXHAUST -> 0;
      };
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
