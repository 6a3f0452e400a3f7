package shingo.proto;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Field values that several messages share. */
final class Fields {
  private Fields() {}

  static int scaled(double value, double factor) {
    return (int) Math.round(value * factor);
  }

  static int[] ints(int count, IntUnaryOperator at) {
    int[] values = new int[count];
    Arrays.setAll(values, at);
    return values;
  }

  static void each(int @Nullable [] values, IntConsumer add) {
    if (values != null) {
      for (int value : values) {
        add.accept(value);
      }
    }
  }

  static shingo.proto.v1.VehicleKind write(VehicleKind kind) {
    return switch (kind) {
      case PETROL -> shingo.proto.v1.VehicleKind.VEHICLE_KIND_PETROL;
      case DIESEL -> shingo.proto.v1.VehicleKind.VEHICLE_KIND_DIESEL;
      case BUS -> shingo.proto.v1.VehicleKind.VEHICLE_KIND_BUS;
    };
  }

  /** A kind from a later release counts as an ordinary car. */
  static VehicleKind read(shingo.proto.v1.VehicleKind kind) {
    return switch (kind) {
      case VEHICLE_KIND_PETROL, UNRECOGNIZED -> VehicleKind.PETROL;
      case VEHICLE_KIND_DIESEL -> VehicleKind.DIESEL;
      case VEHICLE_KIND_BUS -> VehicleKind.BUS;
    };
  }
}
