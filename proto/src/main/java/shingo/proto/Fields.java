package shingo.proto;

/** Field values that several messages share. */
final class Fields {
  private static final VehicleKind[] KINDS = VehicleKind.values();
  private static final Beacon.Priority[] PRIORITIES = Beacon.Priority.values();

  private Fields() {}

  static int scaled(double value, double factor) {
    return (int) Math.round(value * factor);
  }

  @SuppressWarnings("EnumOrdinal")
  static int number(VehicleKind kind) {
    return kind.ordinal();
  }

  @SuppressWarnings("EnumOrdinal")
  static int number(Beacon.Priority priority) {
    return priority.ordinal();
  }

  /** A kind from a later release counts as an ordinary car. */
  static VehicleKind kind(int number) {
    return number >= 0 && number < KINDS.length ? KINDS[number] : VehicleKind.PETROL;
  }

  /** A request from a later release counts as none. */
  static Beacon.Priority priority(int number) {
    return number >= 0 && number < PRIORITIES.length ? PRIORITIES[number] : Beacon.Priority.NONE;
  }
}
