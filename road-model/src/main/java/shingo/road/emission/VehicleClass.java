package shingo.road.emission;

import java.util.Set;

/** The three classes that the emission model tells apart. */
public enum VehicleClass {
  PETROL,
  DIESEL,
  BUS;

  private static final Set<String> HEAVY = Set.of("bus", "coach", "truck", "trailer", "tram");

  /** The nearest to one of SUMO's vehicle and emission classes. */
  public static VehicleClass ofSumo(String vehicleClass, String emissionClass) {
    VehicleClass car =
        emissionClass.contains("_D_") || emissionClass.contains("diesel") ? DIESEL : PETROL;
    return HEAVY.contains(vehicleClass) ? BUS : car;
  }
}
