package shingo.files.input;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The rows of a table of traces, vehicle by vehicle. */
public final class TraceTable {
  /** The keys of a column of vehicles' names. */
  public static final String COLUMN = "(vehicle|veh|car|probe)(id|no)?|id";

  private TraceTable() {}

  /**
   * For each vehicle, the places of its rows in order of time. Of rows with one time, the first
   * counts.
   */
  public static List<int[]> rows(CsvFile csv, double[] seconds) {
    int column = csv.column(COLUMN);
    Map<String, Map<Double, Integer>> byVehicle = new TreeMap<>();
    for (int i = 0; i < seconds.length; i++) {
      CsvFile.Row row = csv.rows().get(i);
      if (row.cell(column).isEmpty()) {
        throw csv.bad(row, column, "names no vehicle. Name one in every row.");
      }
      byVehicle
          .computeIfAbsent(row.cell(column), unused -> new TreeMap<>())
          .putIfAbsent(seconds[i], i);
    }
    return byVehicle.values().stream()
        .map(rows -> rows.values().stream().mapToInt(i -> i).toArray())
        .sorted(Comparator.comparingDouble(rows -> seconds[rows[0]]))
        .toList();
  }
}
