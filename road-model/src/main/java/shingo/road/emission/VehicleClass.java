package shingo.road.emission;

/** The three classes that the emission model tells apart. */
public enum VehicleClass {
  PETROL,
  DIESEL,
  BUS
}
