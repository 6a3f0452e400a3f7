package shingo.agent.tracking;

import shingo.proto.VehicleKind;
import shingo.road.emission.VehicleClass;

/** Between the classes on the wire and those of the emission model. */
final class VehicleKinds {
  private VehicleKinds() {}

  static VehicleClass read(VehicleKind kind) {
    return switch (kind) {
      case PETROL -> VehicleClass.PETROL;
      case DIESEL -> VehicleClass.DIESEL;
      case BUS -> VehicleClass.BUS;
      case TRUCK -> VehicleClass.TRUCK;
      case TRAM -> VehicleClass.TRAM;
      case BICYCLE -> VehicleClass.BICYCLE;
      case EMERGENCY -> VehicleClass.EMERGENCY;
      case ELECTRIC -> VehicleClass.ELECTRIC;
      case ELECTRIC_BUS -> VehicleClass.ELECTRIC_BUS;
      case ELECTRIC_TRUCK -> VehicleClass.ELECTRIC_TRUCK;
    };
  }
}
