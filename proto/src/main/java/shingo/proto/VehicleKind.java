package shingo.proto;

/** The class that a vehicle declares. The order is that of the numbers on the wire. */
public enum VehicleKind {
  PETROL,
  DIESEL,
  BUS,
  TRUCK,
  TRAM,
  BICYCLE,
  EMERGENCY,
  ELECTRIC,
  ELECTRIC_BUS,
  ELECTRIC_TRUCK
}
