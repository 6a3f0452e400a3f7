package shingo.timing.utdf;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import shingo.files.input.BadInputException;
import shingo.files.input.CsvFile;

/**
 * One table of a UTDF file. A row holds one record of one node, and a column is a direction, a
 * movement or a phase. Names are matched whatever their case and their spaces.
 */
final class Section {
  static final int LARGEST_NODE = 999_999_999;

  private final Path file;
  private final Optional<Boolean> commas;
  private final CsvFile.Row header;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<Integer, Map<String, CsvFile.Row>> byNode = new TreeMap<>();

  Section(Path file, Optional<Boolean> commas, CsvFile.Row header) {
    this.file = file;
    this.commas = commas;
    this.header = header;
    for (int column = 0; column < header.cells().size(); column++) {
      if (columns.put(key(header.cell(column)), column) != null && !header.cell(column).isEmpty()) {
        throw new BadInputException(
            file,
            header.line(),
            "the column " + header.cell(column) + " stands twice. Remove one.");
      }
    }
  }

  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replace(" ", "");
  }

  void add(CsvFile.Row row) {
    if (row.cells().size() > header.cells().size()) {
      throw new BadInputException(
          file,
          row.line(),
          "this row has "
              + row.cells().size()
              + " cells, and its header "
              + header.cells().size()
              + ". Put quotes round any cell that holds the separator.");
    }
    int node =
        columns.containsKey("intid") ? cell(row, "INTID", "INTID").whole(0, LARGEST_NODE) : 0;
    String record = cell(row, "RECORDNAME", "").text();
    CsvFile.Row before =
        byNode.computeIfAbsent(node, unused -> new HashMap<>()).put(key(record), row);
    if (before != null && !before.cells().equals(row.cells())) {
      throw new BadInputException(
          file,
          row.line(),
          "this row gives other values than line "
              + before.line()
              + " for the same thing. Remove one of them.");
    }
  }

  Set<Integer> nodes() {
    return byNode.keySet();
  }

  /** Whether the file has this table. */
  boolean present() {
    return header.line() > 0;
  }

  /** The place of a column, or -1. */
  int column(String name) {
    return columns.getOrDefault(key(name), -1);
  }

  /** The names of the columns that match, in capitals. */
  List<String> columns(Pattern pattern) {
    return header.cells().stream()
        .map(name -> key(name).toUpperCase(Locale.ROOT))
        .filter(pattern.asMatchPredicate())
        .toList();
  }

  /** Warns of the columns that are not read, since their values would be lost. */
  void expect(Pattern known, Consumer<String> warn) {
    header.cells().stream()
        .skip(2)
        .filter(
            name -> !name.isEmpty() && !known.matcher(key(name).toUpperCase(Locale.ROOT)).matches())
        .forEach(
            name ->
                warn.accept(
                    file
                        + ":"
                        + header.line()
                        + ": the column "
                        + name
                        + " is unknown, and is left out."));
  }

  /** An empty cell if the file lacks it. A table with one row a node has the record "". */
  Cell cell(int node, String record, String column) {
    Map<String, CsvFile.Row> rows = byNode.getOrDefault(node, Map.of());
    CsvFile.Row row = rows.get(key(record));
    String name =
        (record.isEmpty() ? column : column.equals("DATA") ? record : record + " of " + column)
            + (columns.containsKey("intid") ? " at node " + node : "");
    return row != null
        ? cell(row, column, name)
        : new Cell(
            file,
            rows.values().stream().mapToInt(CsvFile.Row::line).min().orElse(header.line()),
            -1,
            name,
            "",
            commas);
  }

  private Cell cell(CsvFile.Row row, String column, String name) {
    int place = column(column);
    return new Cell(file, row.line(), place, name, place < 0 ? "" : row.cell(place), commas);
  }
}
