package shingo.report;

import java.util.List;
import java.util.Locale;
import shingo.sim.result.RunResult;
import shingo.sim.world.Trip;

/** One row for each vehicle of each run. */
public final class TripsCsv {
  private TripsCsv() {}

  public static String of(List<RunResult> runs) {
    var csv =
        new StringBuilder(
            "version,controller,seed,vehicle,class,arrived,due_s,entry_wait_s,travel_time_s,delay_s,co2_g,stops,wait_s\n");
    for (RunResult run : runs) {
      for (Trip trip : run.trips()) {
        csv.append(
            String.format(
                Locale.ROOT,
                "1,%s,%d,%s,%s,%b,%.2f,%.2f,%.2f,%.2f,%.2f,%d,%.2f\n",
                text(run.controller()),
                run.seed(),
                text(trip.vehicle()),
                trip.vehicleClass().name().toLowerCase(Locale.ROOT),
                trip.arrived(),
                trip.dueSeconds(),
                trip.entrySeconds(),
                trip.travelSeconds(),
                trip.delaySeconds(),
                trip.co2Grams(),
                trip.stops(),
                trip.waitSeconds()));
      }
    }
    return csv.toString();
  }

  /**
   * Keeps a name one cell, and keeps a spreadsheet from running it as a formula. A name that looks
   * as if that had been done gets a quote too, so that a reader can always take exactly one off.
   */
  public static String text(String name) {
    String cell = name.matches("(?s)'*[=+\\-@\t\r].*") ? "'" + name : name;
    return cell.matches("(?s).*[\",;\r\n].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }
}
