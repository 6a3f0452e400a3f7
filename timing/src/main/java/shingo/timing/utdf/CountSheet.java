package shingo.timing.utdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shingo.files.input.BadInputException;
import shingo.files.input.CsvFile;
import shingo.files.input.NumberColumn;

/** Reads one sheet of turning counts: a row for each intersection and interval. */
final class CountSheet {
  static final Pattern MOVEMENT = Pattern.compile("([NSEW]B|[NS][EW])(U|L2?|T|R2?)");
  private static final Pattern FORMULA = Pattern.compile("^=?\"(.*)\"$|^['=](.*)$");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(\\d{1,2}?)(?:[:.h]?([0-5]\\d))(?::00(?:\\.0+)?)? ?(?:([ap])\\.? ?m\\.?)?");
  private static final Pattern TOTAL = Pattern.compile("(?i)total|sum");
  private static final double MOST_COUNTED = 100_000;

  /**
   * One row.
   *
   * @param cells by movement, with those that are missing
   */
  record Count(String date, Cell time, long timeMs, int node, Map<String, Cell> cells) {}

  private CountSheet() {}

  static List<Count> read(Path file, Consumer<String> warn) {
    CsvFile csv =
        CsvFile.withColumns(
            file,
            "A count sheet has the columns DATE, TIME, INTID, NBL and so on. A UTDF file has sections such as [Nodes].",
            "time",
            "intid");
    Optional<Boolean> commas =
        NumberColumn.commas(
            csv.rows().stream().flatMap(row -> row.cells().stream().skip(csv.column("intid") + 1)));
    Map<String, Integer> movements = new LinkedHashMap<>();
    for (String name : csv.header().cells()) {
      String key = CsvFile.key(name);
      if (MOVEMENT.matcher(key.toUpperCase(Locale.ROOT)).matches()) {
        movements.put(key.toUpperCase(Locale.ROOT), csv.column(key));
      } else if (!key.matches("|date|time|intid|.*total.*")) {
        warn.accept(
            file
                + ":"
                + csv.header().line()
                + ": the column "
                + name
                + " is no movement, and is left out.");
      }
    }
    if (movements.isEmpty()) {
      throw new BadInputException(
          file, csv.header().line(), "no column is a movement. Name them NBL, NBT, NBR and so on.");
    }
    int date = csv.column("date");
    int time = csv.column("time");
    int intid = csv.column("intid");
    List<Count> counts = new ArrayList<>();
    for (CsvFile.Row row : csv.rows()) {
      // A row of totals has no time, and a remark or a row of units has no number.
      if (clockMs(row.cell(time)).isEmpty()
          && (row.cells().stream().anyMatch(TOTAL.asPredicate())
              || row.cells().stream().noneMatch(cell -> cell.matches("\\d+")))) {
        continue;
      }
      int node =
          new Cell(file, row.line(), intid, "INTID", unwrapped(row.cell(intid)), commas)
              .whole(0, Section.LARGEST_NODE);
      Map<String, Cell> cells = new LinkedHashMap<>();
      movements.forEach(
          (name, column) ->
              cells.put(
                  name,
                  new Cell(
                      file,
                      row.line(),
                      column,
                      name + " at node " + node,
                      unwrapped(row.cell(column)),
                      commas)));
      cells.values().forEach(CountSheet::vehicles);
      counts.add(
          new Count(
              date < 0 ? "" : day(unwrapped(row.cell(date))),
              new Cell(file, row.line(), time, "TIME", unwrapped(row.cell(time)), commas),
              clockMs(row.cell(time))
                  .orElseThrow(
                      () -> csv.bad(row, time, "is not a time of day. Write it as 0715 or 7:15.")),
              node,
              cells));
    }
    return counts;
  }

  /** NaN for a count that is missing. */
  static double vehicles(Cell cell) {
    return cell.numberOr(Double.NaN, 0, MOST_COUNTED);
  }

  /** Without the formula or the quote by which a spreadsheet keeps a leading zero. */
  private static String unwrapped(String cell) {
    return FORMULA.matcher(cell).replaceFirst("$1$2").strip();
  }

  /** A date is only a label, so it is never read as month and day. */
  static String day(String date) {
    return date.replaceFirst("[ T]\\d{1,2}:.*", "").replaceAll("\\b0+(?=\\d)", "");
  }

  /** From midnight. A spreadsheet shows 0015 as 15, and 0000 as 0. */
  static OptionalLong clockMs(String cell) {
    String text = unwrapped(cell).replaceFirst("^(\\d{1,4})[.,]0$", "$1");
    Matcher clock =
        CLOCK.matcher(
            text.matches("\\d{1,2}") ? "0" + (text.length() == 1 ? "0" : "") + text : text);
    if (!clock.matches()) {
      return OptionalLong.empty();
    }
    int hour = Integer.parseInt(clock.group(1));
    int minutes = Integer.parseInt(clock.group(2));
    if (clock.group(3) != null && hour <= 12) {
      hour = hour % 12 + (clock.group(3).equalsIgnoreCase("p") ? 12 : 0);
    }
    return 60 * hour + minutes > 24 * 60
        ? OptionalLong.empty()
        : OptionalLong.of(60_000L * (60 * hour + minutes));
  }
}
