package shingo.sim.micro;

import java.util.Iterator;
import java.util.List;
import shingo.road.emission.VehicleClass;
import shingo.road.grid.Grid;

/**
 * The traffic on a grid: random arrivals at every entry, each with a random route.
 *
 * @param flowPerHour the mean over entry roads of rows and of columns
 * @param rowShare how that is split between them; 0.5 is even
 * @param profile factors on the flow, in rising order of time; the factor is 1 before the first
 */
public record GridDemand(
    double flowPerHour,
    double rowShare,
    long durationMs,
    List<Period> profile,
    double leftShare,
    double rightShare,
    double dieselShare,
    double busShare,
    double emergencyShare) {

  /** A factor on the flow, from a time on. */
  public record Period(long fromMs, double factor) {}

  /** The departures in order of time, made as they are asked for. */
  public Iterator<Departure> departures(Grid grid, long seed) {
    return new Departures(this, grid, seed);
  }

  public double peakFactor() {
    return Math.max(1, profile.stream().mapToDouble(Period::factor).max().orElse(1));
  }

  /** The class for a draw from 0 to 1. */
  VehicleClass vehicleClass(double drawn) {
    if (drawn >= 1 - emergencyShare) {
      return VehicleClass.EMERGENCY;
    }
    return drawn < busShare
        ? VehicleClass.BUS
        : drawn < busShare + dieselShare ? VehicleClass.DIESEL : VehicleClass.PETROL;
  }

  double factor(double timeMs) {
    double factor = 1;
    for (Period period : profile) {
      factor = period.fromMs() <= timeMs ? period.factor() : factor;
    }
    return factor;
  }
}
