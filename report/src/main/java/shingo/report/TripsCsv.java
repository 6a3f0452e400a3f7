package shingo.report;

import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.sim.result.RunResult;
import shingo.sim.world.Trip;

/** One row for each vehicle of each run. */
public final class TripsCsv {
  static final String HEAD =
      "version,controller,seed,vehicle,class,arrived,due_s,entry_wait_s,travel_time_s,delay_s,co2_g,stops,wait_s,radio";

  private TripsCsv() {}

  static Stream<String> rows(RunResult run) {
    return IntStream.range(0, run.trips().size())
        .mapToObj(
            place -> {
              Trip trip = run.trips().get(place);
              return String.format(
                  Locale.ROOT,
                  "1,%s,%d,%s,%s,%b,%.2f,%.2f,%.2f,%.2f,%.2f,%d,%.2f,%b",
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
                  trip.waitSeconds(),
                  run.radios().get(place));
            });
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
