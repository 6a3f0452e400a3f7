package shingo.road;

import java.util.Arrays;
import java.util.function.Predicate;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Polyline;

/** One lane of a road. */
public record Lane(
    int id, String name, int road, Polyline shape, double lengthM, double speedMps, Access access)
    implements Segment {

  /**
   * Who may use a lane.
   *
   * @param modes a bit for each mode of transport that may drive on it
   * @param footway whether it is for pedestrians alone
   */
  @SuppressWarnings("EnumOrdinal")
  public record Access(int modes, boolean footway) {
    public static final Access ALL = of(mode -> true);
    public static final Access PEDESTRIANS = new Access(0, true);

    public static Access of(Predicate<VehicleClass.Mode> open) {
      return new Access(
          Arrays.stream(VehicleClass.Mode.values())
              .filter(open)
              .mapToInt(mode -> 1 << mode.ordinal())
              .sum(),
          false);
    }

    boolean admits(VehicleClass.Mode mode) {
      return (modes >> mode.ordinal() & 1) != 0;
    }
  }

  public boolean admits(VehicleClass vehicleClass) {
    return access.admits(vehicleClass.mode());
  }
}
