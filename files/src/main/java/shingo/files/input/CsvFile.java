package shingo.files.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table as a spreadsheet saves it: with any common separator, and perhaps a title and empty rows.
 */
public record CsvFile(Path file, Row header, List<Row> rows) {
  private static final int LIMIT_MIB = 64;
  private static final int HEADER_WITHIN_ROWS = 50;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final Pattern REMARK = Pattern.compile("(# |```).*");
  private static final Pattern SPACE = Pattern.compile("[\\p{Z}\\s\\x{200B}\\x{FEFF}]+");

  /** One row, with no space round its cells, and no empty cells at its end. */
  public record Row(int line, List<String> cells) {
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /**
   * A whole file.
   *
   * @param header the place of the first header among the rows
   */
  public record Parsed(String text, char separator, List<Row> rows, int header) {}

  /**
   * Reads the rows under the first that is a header.
   *
   * @param isHeader is given a row and the next, which is empty at the file's end
   * @param wanted says what a header holds
   */
  public static CsvFile read(Path file, BiPredicate<Row, Row> isHeader, String wanted) {
    Parsed parsed = parse(file, isHeader, wanted);
    return under(file, parsed.rows(), parsed.header());
  }

  /** Reads all the rows of a file that holds several tables. The first must have a header. */
  public static Parsed parse(Path file, BiPredicate<Row, Row> isHeader, String wanted) {
    String text = InputFile.text(file, LIMIT_MIB);
    if (text.startsWith("PK\3\4")) {
      throw new BadInputException(
          file, "this is a workbook or a zip archive. Save the table as CSV.");
    }
    for (char separator : SEPARATORS) {
      List<Row> top = new ArrayList<>();
      parse(text, separator, HEADER_WITHIN_ROWS, top);
      for (int at = 0; at < top.size(); at++) {
        if (isHeader.test(
            top.get(at), at + 1 < top.size() ? top.get(at + 1) : new Row(0, List.of()))) {
          return new Parsed(text, separator, all(file, text, separator), at);
        }
      }
    }
    throw new BadInputException(
        file,
        1,
        (text.isBlank()
                ? "the file is empty"
                : "no header is found in the first " + HEADER_WITHIN_ROWS + " rows")
            + ". "
            + wanted);
  }

  private static List<Row> all(Path file, String text, char separator) {
    List<Row> all = new ArrayList<>();
    int brokenLine = parse(text, separator, Integer.MAX_VALUE, all);
    if (brokenLine > 0) {
      throw new BadInputException(
          file, brokenLine, "a quote is out of place, or never closed. Mend it there.");
    }
    return all;
  }

  private static CsvFile under(Path file, List<Row> all, int at) {
    Row header = all.get(at);
    // Files that were joined, or printed in pages, repeat their header.
    List<Row> rows =
        all.stream()
            .skip(at)
            .filter(
                row ->
                    !row.cells().equals(header.cells()) && !REMARK.matcher(row.cell(0)).matches())
            .toList();
    for (Row row : rows) {
      if (row.cells().size() > header.cells().size()) {
        throw new BadInputException(
            file,
            row.line(),
            "this row has "
                + row.cells().size()
                + " cells, and the header "
                + header.cells().size()
                + ". Put quotes round any cell that holds the separator.");
      }
    }
    return new CsvFile(file, header, rows);
  }

  /** Gives the line at which the text stops being CSV, or 0. */
  private static int parse(String text, char separator, int most, List<Row> into) {
    int line = 1;
    try (CSVParser parser =
        CSVParser.parse(
            text,
            CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get())) {
      for (Iterator<CSVRecord> records = parser.iterator();
          into.size() < most && records.hasNext(); ) {
        List<String> cells =
            new ArrayList<>(
                records.next().stream()
                    .map(cell -> SPACE.matcher(cell).replaceAll(" ").strip())
                    .toList());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          into.add(new Row(line, List.copyOf(cells)));
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
      return 0;
    } catch (IOException | UncheckedIOException e) {
      return line;
    }
  }

  /** Reads a table that has columns whose {@link #key}s match each of these patterns. */
  public static CsvFile withColumns(Path file, String wanted, String... patterns) {
    CsvFile csv =
        read(
            file,
            (row, next) ->
                Arrays.stream(patterns)
                    .allMatch(
                        pattern ->
                            row.cells().stream().anyMatch(cell -> key(cell).matches(pattern))),
            wanted);
    if (csv.rows.isEmpty()) {
      throw new BadInputException(
          file, csv.header.line(), "there are no rows under the header. Save the table again.");
    }
    return csv;
  }

  /** The column whose {@link #key} matches, or -1. */
  public int column(String pattern) {
    int[] found =
        IntStream.range(0, header.cells().size())
            .filter(column -> key(header.cell(column)).matches(pattern))
            .toArray();
    if (found.length > 1) {
      throw bad(
          header,
          found[1],
          "means the same as column " + header.cell(found[0]) + ". Remove one of them.");
    }
    return found.length == 0 ? -1 : found[0];
  }

  /** Whether a column's name ends in this unit. */
  public boolean inUnit(int column, String pattern) {
    return key(header.cell(column)).matches(".+(" + pattern + ")");
  }

  /** A name without its case, its spaces and its punctuation. */
  public static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** A complaint about a cell. Its words go on from "the cell is this, which...". */
  public BadInputException bad(Row row, int column, String complaint) {
    String cell = row.cell(column);
    return new BadInputException(
        file,
        row.line(),
        "in column "
            + (header.cell(column).isEmpty() ? column + 1 : header.cell(column))
            + ", the cell is \""
            + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell)
            + "\", which "
            + complaint);
  }
}
