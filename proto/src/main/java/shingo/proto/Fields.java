package shingo.proto;

/** Field values that several messages share. */
final class Fields {
  private Fields() {}

  static int scaled(double value, double factor) {
    return (int) Math.round(value * factor);
  }

  static int number(VehicleKind kind) {
    return kind == VehicleKind.PETROL ? 0 : kind == VehicleKind.DIESEL ? 1 : 2;
  }

  /** A kind from a later release counts as an ordinary car. */
  static VehicleKind kind(int number) {
    return number == 1 ? VehicleKind.DIESEL : number == 2 ? VehicleKind.BUS : VehicleKind.PETROL;
  }
}
