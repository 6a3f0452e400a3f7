package shingo.road.sumo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import shingo.files.input.RunFailedException;

/** Reads what SUMO writes with {@code --statistic-output} and {@code --duration-log.statistics}. */
public final class TripStatistics {
  private TripStatistics() {}

  /** The mean, with the wait to enter. */
  public static double travelSeconds(Path file) {
    List<Double> found = new ArrayList<>();
    XmlFile.read(
        file,
        element -> {
          if (element.name().equals("vehicleTripStatistics")) {
            found.add(element.number("duration") + element.number("departDelay"));
          }
        });
    if (found.isEmpty()) {
      throw new RunFailedException("SUMO wrote no statistics of its trips to " + file + ".");
    }
    return found.get(0);
  }
}
