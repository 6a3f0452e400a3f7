package shingo.road.input;

import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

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
    String group = commas.orElse(false) ? "." : ",";
    Pattern groups = Pattern.compile("(?<=\\d)" + Pattern.quote(group) + "(?=\\d{3}(?!\\d))");
    return csv.rows().stream()
        .mapToDouble(
            row -> {
              String cell = tidy(row.cell(column));
              if (optional && MISSING.matcher(cell).matches()) {
                return Double.NaN;
              }
              if (commas.isEmpty() && EITHER.matcher(cell).matches()) {
                throw csv.bad(
                    row,
                    column,
                    "may have a decimal comma, or one for thousands. Save the numbers with a decimal point.");
              }
              String plain = groups.matcher(cell).replaceAll("");
              plain = plain.contains(group) ? "" : plain.replace(',', '.');
              if (!PLAIN.matcher(plain).matches()
                  || Math.abs(Double.parseDouble(plain)) > LARGEST) {
                throw csv.bad(
                    row,
                    column,
                    "is not a number like the others. Write digits alone, with one kind of decimal mark.");
              }
              return Double.parseDouble(plain);
            })
        .toArray();
  }

  /** Whether decimals follow a comma, by the first cell that shows it. */
  private static Optional<Boolean> commas(CsvFile csv, IntStream columns) {
    return columns
        .boxed()
        .flatMap(column -> csv.rows().stream().map(row -> tidy(row.cell(column))))
        .filter(cell -> COMMA.matcher(cell).matches() || POINT.matcher(cell).matches())
        .findFirst()
        .map(cell -> COMMA.matcher(cell).matches());
  }
}
