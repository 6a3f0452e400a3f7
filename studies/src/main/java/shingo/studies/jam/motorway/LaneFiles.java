package shingo.studies.jam.motorway;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import shingo.files.input.BadInputException;
import shingo.files.input.CsvFile;
import shingo.files.input.NumberColumn;
import shingo.files.input.TimeColumn;
import shingo.files.input.TraceTable;
import shingo.studies.jam.DetectorPulse;
import shingo.studies.jam.Section;
import shingo.studies.jam.Trajectory;

/** The CSV files of a motorway section: pulses, probes and trajectories. */
public final class LaneFiles {
  private static final int VERSION = 1;
  private static final String COVERED =
      "(covered|occupancy|presence|duration)(s|sec|secs|seconds|ms)?";
  private static final String POSITION = "(position|pos|x|distance)(m|km)?";
  private static final Pattern SMALL = Pattern.compile("|small|car|light|low|passenger|小型車?|低車");
  private static final Pattern LARGE =
      Pattern.compile("large|heavy|high|truck|lorry|bus|hgv|大型車?|高車");
  private static final double MOST_SECONDS = 86_400;
  private static final int MOST_PULSES = 50_000;

  /** A trajectory is written at places this far apart. */
  private static final double ROW_M = 20;

  private LaneFiles() {}

  /** In order of time. A row that repeats another's time is the same pulse. */
  public static List<DetectorPulse> pulses(Path file) {
    CsvFile csv =
        versioned(
            CsvFile.withColumns(
                file,
                "Pulses need the column time, and to find waves, covered_s.",
                TimeColumn.COLUMN));
    double[] seconds = TimeColumn.read(csv);
    int covered = csv.column(COVERED);
    double[] lengths = covered < 0 ? new double[0] : NumberColumn.read(csv, covered, true);
    double unit = covered >= 0 && csv.inUnit(covered, "ms") ? 0.001 : 1;
    int size = csv.column("size|class|type");
    NavigableMap<Double, DetectorPulse> pulses = new TreeMap<>();
    for (int i = 0; i < seconds.length; i++) {
      CsvFile.Row row = csv.rows().get(i);
      String word = size < 0 ? "" : CsvFile.key(row.cell(size));
      if (!SMALL.matcher(word).matches() && !LARGE.matcher(word).matches()) {
        throw csv.bad(row, size, "is not known. Write small or large.");
      }
      if (covered >= 0 && lengths[i] <= 0) {
        throw csv.bad(
            row, covered, "is no time over a detector. Give more than 0, or leave it empty.");
      }
      pulses.putIfAbsent(
          seconds[i],
          new DetectorPulse(
              seconds[i],
              covered < 0 ? Double.NaN : unit * lengths[i],
              SMALL.matcher(word).matches()));
      if (pulses.size() > MOST_PULSES || pulses.lastKey() - pulses.firstKey() > MOST_SECONDS) {
        throw csv.bad(
            row,
            csv.column(TimeColumn.COLUMN),
            "is past the limit of a day, or of "
                + MOST_PULSES
                + " pulses. Split the file; or if these are milliseconds, name the column time_ms.");
      }
    }
    return List.copyOf(pulses.values());
  }

  /** Their positions are from the upstream detector. */
  public static List<Trajectory> probes(Path file, Section section) {
    CsvFile csv =
        versioned(
            CsvFile.withColumns(
                file,
                "Probes need the columns vehicle, time and position_m.",
                TraceTable.COLUMN,
                TimeColumn.COLUMN,
                POSITION));
    double[] seconds = TimeColumn.read(csv);
    double[] positions = NumberColumn.read(csv, csv.column(POSITION), false);
    double unit = csv.inUnit(csv.column(POSITION), "km") ? 1000 : 1;
    List<int[]> vehicles = TraceTable.rows(csv, seconds);
    if (vehicles.size() > MOST_PULSES) {
      throw new BadInputException(
          file, "has more than the limit of " + MOST_PULSES + " probes. Split it.");
    }
    return vehicles.stream()
        .map(
            rows ->
                Trajectory.sampled(
                    section,
                    Arrays.stream(rows).mapToDouble(row -> seconds[row]).toArray(),
                    Arrays.stream(rows).mapToDouble(row -> unit * positions[row]).toArray()))
        .toList();
  }

  private static CsvFile versioned(CsvFile csv) {
    int column = csv.column("version");
    if (column >= 0 && NumberColumn.read(csv, column, true)[0] > VERSION) {
      throw csv.bad(
          csv.rows().get(0),
          column,
          "is newer than this release reads (" + VERSION + "). Upgrade Shingo.");
    }
    return csv;
  }

  public static String ofPulses(List<DetectorPulse> pulses) {
    return pulses.stream()
        .map(
            pulse ->
                String.format(
                    Locale.ROOT,
                    "%d,%.3f,%.4f\n",
                    VERSION,
                    pulse.seconds(),
                    pulse.coveredSeconds()))
        .collect(Collectors.joining("", "version,time_s,covered_s\n", ""));
  }

  /** In the form of probes. */
  public static String ofTrajectories(Section section, List<Trajectory> trajectories) {
    var csv = new StringBuilder("version,vehicle,time_s,position_m\n");
    for (int vehicle = 0; vehicle < trajectories.size(); vehicle++) {
      for (int row = 0; (row - 1) * ROW_M < section.lengthM(); row++) {
        double metres = Math.min(section.lengthM(), row * ROW_M);
        csv.append(
            String.format(
                Locale.ROOT,
                "%d,%d,%.2f,%.1f\n",
                VERSION,
                vehicle + 1,
                trajectories.get(vehicle).secondsAt(metres),
                metres));
      }
    }
    return csv.toString();
  }
}
