package shingo.files.input;

import java.text.Normalizer;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a column of numbers, with a point or a comma for decimals, and with or without groups of
 * thousands.
 */
public final class NumberColumn {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  /** Forms that can only have a decimal comma, and only a decimal point. */
  private static final Pattern COMMA = decimal(",", "\\.");

  private static final Pattern POINT = decimal("\\.", ",");

  private static final Pattern TYPED = Pattern.compile("^'|(?<=\\d)[ '’](?=\\d{3})");
  private static final Pattern MISSING = Pattern.compile("(?i)|-|n/?a|#n/a|nan|null");
  private static final Pattern EITHER = Pattern.compile("[-+]?\\d+,\\d{3}");

  private static final Pattern COMMA_GROUPS = Pattern.compile("(?<=\\d),(?=\\d{3}(?!\\d))");
  private static final Pattern POINT_GROUPS = Pattern.compile("(?<=\\d)\\.(?=\\d{3}(?!\\d))");
  private static final double LARGEST = 1e15;

  private NumberColumn() {}

  private static Pattern decimal(String mark, String group) {
    return Pattern.compile(
        "[-+]?((0?|\\d{4,}|\\d+(G\\d{3})+)M\\d+|\\d+M(\\d{1,2}|\\d{4,})|\\d+(G\\d{3}){2,}|\\d+M\\d+(?=[eE]))([eE].*)?"
            .replace("M", mark)
            .replace("G", group));
  }

  private static String tidy(String cell) {
    return TYPED
        .matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-'))
        .replaceAll("");
  }

  /** One for each row. An empty cell is refused, unless the column is optional: then it is NaN. */
  public static double[] read(CsvFile csv, int column, boolean optional) {
    Optional<Boolean> commas =
        commas(csv, IntStream.of(column))
            .or(() -> commas(csv, IntStream.range(0, csv.header().cells().size())));
    return csv.rows().stream()
        .mapToDouble(
            row ->
                optional && missing(row.cell(column))
                    ? Double.NaN
                    : number(
                        row.cell(column), commas, complaint -> csv.bad(row, column, complaint)))
        .toArray();
  }

  /** Whether a cell is empty, or says that it has no number. */
  public static boolean missing(String cell) {
    return MISSING.matcher(tidy(cell)).matches();
  }

  /**
   * Reads one cell.
   *
   * @param commas whether decimals follow a comma, if its file shows that
   * @param refusal makes the exception for words that go on from "which..."
   */
  public static double number(
      String typed, Optional<Boolean> commas, Function<String, BadInputException> refusal) {
    String cell = tidy(typed);
    if (commas.isEmpty() && EITHER.matcher(cell).matches()) {
      throw refusal.apply(
          "may have a decimal comma, or one for thousands. Save the numbers with a decimal point.");
    }
    boolean comma = commas.orElse(false);
    String plain = (comma ? POINT_GROUPS : COMMA_GROUPS).matcher(cell).replaceAll("");
    plain = plain.contains(comma ? "." : ",") ? "" : plain.replace(',', '.');
    if (!PLAIN.matcher(plain).matches() || Math.abs(Double.parseDouble(plain)) > LARGEST) {
      throw refusal.apply(
          "is not a number like the others. Write digits alone, with one kind of decimal mark.");
    }
    return Double.parseDouble(plain);
  }

  private static Optional<Boolean> commas(CsvFile csv, IntStream columns) {
    return commas(
        columns.boxed().flatMap(column -> csv.rows().stream().map(row -> row.cell(column))));
  }

  /** Whether decimals follow a comma, by the first cell that shows it. */
  public static Optional<Boolean> commas(Stream<String> cells) {
    return cells
        .map(NumberColumn::tidy)
        .filter(cell -> COMMA.matcher(cell).matches() || POINT.matcher(cell).matches())
        .findFirst()
        .map(cell -> COMMA.matcher(cell).matches());
  }
}
