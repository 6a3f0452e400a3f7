package shingo.studies.stages;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import shingo.files.input.BadInputException;
import shingo.files.input.CsvFile;
import shingo.road.signal.BitSets;

/**
 * Reads a conflict table from CSV: a row and a column for each movement, and perhaps a column of
 * heads.
 */
public final class ConflictFile {
  private static final int MOST_MOVEMENTS = 256;
  private static final int MOST_LAMPS = 256;
  private static final Pattern CONFLICT = Pattern.compile("(?iu)[x×✕✗✘]|1([.,]0+)?|yes|y|true");
  private static final Pattern FREE = Pattern.compile("(?iu)[o○◯〇.–—-]?|0([.,]0+)?|no|n|false");

  private final CsvFile csv;
  private final int nameColumn;
  private final List<Integer> columns = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<CsvFile.Row> rows = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();
  private int headColumn = -1;

  private ConflictFile(CsvFile csv) {
    this.csv = csv;
    nameColumn = nameColumn(csv.header(), csv.rows().get(0));
  }

  public static ConflictTable read(Path file) {
    var reader =
        new ConflictFile(
            CsvFile.read(
                file,
                (header, first) -> nameColumn(header, first) >= 0,
                "A conflict table names the movements along its first row, and again down its first column."));
    reader.readColumns();
    reader.readRows();
    List<BitSet> conflicts =
        IntStream.range(0, reader.names.size()).mapToObj(reader::conflicts).toList();
    var table = new ConflictTable(List.copyOf(reader.names), conflicts, List.of());
    return new ConflictTable(table.movements(), conflicts, reader.lamps(table));
  }

  /** The column in which a row names one of the header's later columns, or -1. */
  private static int nameColumn(CsvFile.Row header, CsvFile.Row row) {
    List<String> heading = header.cells().stream().map(ConflictFile::folded).toList();
    return IntStream.range(0, Math.min(3, row.cells().size()))
        .filter(
            column ->
                !row.cell(column).isEmpty()
                    && heading.lastIndexOf(folded(row.cell(column))) > column
                    && !isMark(heading.subList(column + 1, heading.size())))
        .findFirst()
        .orElse(-1);
  }

  private static boolean isMark(List<String> cells) {
    return cells.stream()
            .allMatch(cell -> CONFLICT.matcher(cell).matches() || FREE.matcher(cell).matches())
        && cells.stream().distinct().count() < cells.size();
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private void readColumns() {
    CsvFile.Row header = csv.header();
    for (int column = 0; column < header.cells().size(); column++) {
      String name = header.cell(column);
      if (column != nameColumn && CsvFile.key(name).matches("heads?")) {
        headColumn = column;
      } else if (column > nameColumn && !name.isEmpty()) {
        if (place(name) >= 0) {
          throw csv.bad(header, column, "names a movement twice. Rename one of them.");
        }
        if (names.size() == MOST_MOVEMENTS) {
          throw csv.bad(header, column, "is past the limit of " + MOST_MOVEMENTS + " movements.");
        }
        columns.add(column);
        places.put(folded(name), names.size());
        names.add(name);
      }
    }
  }

  private int place(String name) {
    return places.getOrDefault(folded(name), -1);
  }

  private void readRows() {
    Map<Integer, CsvFile.Row> byMovement = new HashMap<>();
    for (CsvFile.Row row : csv.rows()) {
      int movement = place(row.cell(nameColumn));
      if (movement < 0) {
        throw csv.bad(
            row,
            nameColumn,
            "is not a movement of the header. Correct the name, or remove the row.");
      }
      if (byMovement.put(movement, row) != null) {
        throw csv.bad(row, nameColumn, "has a row already. Remove one of them.");
      }
    }
    for (int movement = 0; movement < names.size(); movement++) {
      CsvFile.Row row = byMovement.get(movement);
      if (row == null) {
        throw csv.bad(
            csv.header(), columns.get(movement), "has no row. Add its row, or remove the column.");
      }
      rows.add(row);
    }
  }

  private BitSet conflicts(int movement) {
    return BitSets.of(
        names.size(),
        other -> {
          if (other == movement) {
            return false;
          }
          boolean marked = marked(movement, other);
          if (marked != marked(other, movement)) {
            CsvFile.Row mirror = rows.get(other);
            throw new BadInputException(
                csv.file(),
                rows.get(movement).line(),
                "row "
                    + names.get(movement)
                    + ", column "
                    + names.get(other)
                    + (marked ? " marks a conflict" : " marks no conflict")
                    + ", but row "
                    + names.get(other)
                    + ", column "
                    + names.get(movement)
                    + " on line "
                    + mirror.line()
                    + (marked ? " does not" : " does")
                    + ". The table must be symmetric: correct one of the two.");
          }
          return marked;
        });
  }

  private boolean marked(int movement, int other) {
    String cell = rows.get(movement).cell(columns.get(other));
    if (!CONFLICT.matcher(cell).matches() && !FREE.matcher(cell).matches()) {
      throw csv.bad(
          rows.get(movement),
          columns.get(other),
          "is not understood. Write x or 1 for a conflict, and o, 0 or nothing for none.");
    }
    return CONFLICT.matcher(cell).matches();
  }

  /** A movement that names no head has an arrow of its own. */
  private List<BitSet> lamps(ConflictTable table) {
    Map<String, BitSet> lamps = new LinkedHashMap<>();
    for (int movement = 0; movement < names.size(); movement++) {
      CsvFile.Row row = rows.get(movement);
      String heads = headColumn < 0 ? "" : folded(row.cell(headColumn));
      for (String head :
          heads.isEmpty() ? List.of("+" + movement) : List.of(heads.split(" ?\\+ ?", -1))) {
        BitSet lamp = lamps.computeIfAbsent(head, unused -> new BitSet());
        lamp.set(movement);
        if (head.isEmpty() || lamps.size() > MOST_LAMPS) {
          throw csv.bad(
              row,
              headColumn,
              "holds an empty name, or passes the limit of " + MOST_LAMPS + " heads.");
        }
        if (!table.compatible(lamp, lamp)) {
          throw csv.bad(
              row,
              headColumn,
              "puts conflicting movements under one head. Give "
                  + names.get(movement)
                  + " a head of its own.");
        }
      }
    }
    return List.copyOf(lamps.values());
  }
}
