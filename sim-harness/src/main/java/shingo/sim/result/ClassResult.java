package shingo.sim.result;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import shingo.road.emission.VehicleClass;
import shingo.sim.world.Trip;

/** The vehicles of one mode of transport, and their mean delay. */
public record ClassResult(double vehicles, double delaySeconds) {
  /**
   * For each mode that occurs. The count is a mean over the runs, and the delay over all its trips.
   */
  static Map<VehicleClass.Mode, ClassResult> of(List<RunResult> runs) {
    Map<VehicleClass.Mode, DoubleSummaryStatistics> delays = new EnumMap<>(VehicleClass.Mode.class);
    for (RunResult run : runs) {
      for (Trip trip : run.trips()) {
        delays
            .computeIfAbsent(trip.vehicleClass().mode(), unused -> new DoubleSummaryStatistics())
            .accept(trip.delaySeconds());
      }
    }
    Map<VehicleClass.Mode, ClassResult> results = new EnumMap<>(VehicleClass.Mode.class);
    delays.forEach(
        (mode, all) ->
            results.put(
                mode, new ClassResult(all.getCount() / (double) runs.size(), all.getAverage())));
    return results;
  }
}
