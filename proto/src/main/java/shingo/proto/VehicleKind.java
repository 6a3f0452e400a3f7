package shingo.proto;

/** The class that a vehicle declares. */
public enum VehicleKind {
  PETROL,
  DIESEL,
  BUS
}
