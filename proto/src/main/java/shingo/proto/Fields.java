package shingo.proto;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Field values that several messages share. */
final class Fields {
  private static final VehicleKind[] KINDS = VehicleKind.values();
  private static final Beacon.Priority[] PRIORITIES = Beacon.Priority.values();

  private Fields() {}

  /** A value in the wire's unit, of which {@code factor} make one. */
  static int scaled(double value, double factor) {
    return (int) Math.round(value * factor);
  }

  /** A value as it comes back from that unit. One that is not known yet stays NaN. */
  static double rounded(double value, double factor) {
    return Double.isNaN(value) ? value : scaled(value, factor) / factor;
  }

  /** A value as it comes back from single precision. */
  static double single(double value) {
    return (float) value;
  }

  static int[] ints(List<Integer> numbers) {
    int[] values = new int[numbers.size()];
    Arrays.setAll(values, numbers::get);
    return values;
  }

  static void addEach(int @Nullable [] values, IntConsumer field) {
    for (int i = 0; values != null && i < values.length; i++) {
      field.accept(values[i]);
    }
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
