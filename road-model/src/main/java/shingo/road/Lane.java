package shingo.road;

import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Polyline;

/** One lane of a road. */
public record Lane(
    int id, String name, int road, Polyline shape, double lengthM, double speedMps, Access access)
    implements Segment {

  /** Who may drive on a lane. */
  public enum Access {
    ALL,
    BUSES,
    OTHER_VEHICLES,
    PEDESTRIANS
  }

  public boolean admits(VehicleClass vehicleClass) {
    return access == Access.ALL || (access == Access.BUSES && vehicleClass == VehicleClass.BUS);
  }
}
