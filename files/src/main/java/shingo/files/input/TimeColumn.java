package shingo.files.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads times as seconds: a number as it is, a clock time from midnight, and a date and time from
 * 1970 in UTC.
 */
public final class TimeColumn {
  /** The keys of a column of times. */
  public static final String COLUMN =
      "(t|time|timestamp|datetime|ontime)(utc|s|sec|secs|seconds|ms|min|minutes)?";

  private static final String FORMS = "Write seconds, 7:30:00.5, or 2025-03-14 07:30:00.";
  private static final Pattern MOMENT =
      Pattern.compile(
          "(?i)(?:(\\d{1,4})([-/.])(\\d{1,2})\\2(\\d{1,4})(?:T|,? ))?(\\d{1,3}):([0-5]\\d):([0-5]\\d(?:[.,]\\d+)?)(?: ?([ap])\\.?m\\.?)?(?: ?(Z|UTC|[-+]\\d\\d(?::?\\d\\d)?))?");

  /** Clock times that fall by this much from one row to the next have passed midnight. */
  private static final double MIDNIGHT_SECONDS = 20 * 3600;

  /** No clock time has so many hours. */
  private static final long DATED_SECONDS = 1000 * 3600;

  private static final DateTimeFormatter DATED =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private TimeColumn() {}

  /** One that a flag gives. Hours and minutes alone will do. */
  public static double parse(String flag, String text) {
    if (text.matches("\\d{1,12}(\\.\\d+)?")) {
      return Double.parseDouble(text);
    }
    Matcher moment = MOMENT.matcher(text.matches("[^:]*\\d:\\d\\d") ? text + ":00" : text);
    Function<String, BadInputException> refusal =
        complaint -> new BadInputException(flag + " is " + text + ", which " + complaint);
    if (!moment.matches()) {
      throw refusal.apply("is not a time. " + FORMS);
    }
    return seconds(moment, dayFirst(moment), refusal);
  }

  /** To the second, in a form that {@link #parse} reads. */
  public static String written(double seconds) {
    long whole = Math.round(seconds);
    return whole >= DATED_SECONDS
        ? DATED.format(Instant.ofEpochSecond(whole))
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  /** One for each row. A column of dates goes with it, if the table has one. */
  public static double[] read(CsvFile csv) {
    int column = csv.column(COLUMN);
    int date = csv.column("date|day");
    if (csv.rows().stream().noneMatch(row -> row.cell(column).contains(":"))) {
      double unit = csv.inUnit(column, "ms") ? 0.001 : csv.inUnit(column, "min|minutes") ? 60 : 1;
      double[] numbers = NumberColumn.read(csv, column, false);
      DoubleSummaryStatistics range = Arrays.stream(numbers).summaryStatistics();
      if (numbers.length > 10
          && range.getMin() > 30_000
          && range.getMax() < 70_000
          && range.getMax() - range.getMin() < 7) {
        throw csv.bad(
            csv.rows().get(0), column, "seems to be a spreadsheet's count of days. " + FORMS);
      }
      return Arrays.stream(numbers).map(value -> value * unit).toArray();
    }
    Function<CsvFile.Row, Matcher> moment =
        row ->
            MOMENT.matcher(
                (date < 0 || row.cell(column).matches("\\d+[-/.].*") ? "" : row.cell(date) + " ")
                    + row.cell(column));
    Optional<Boolean> dayFirst =
        csv.rows().stream()
            .map(moment)
            .filter(Matcher::matches)
            .flatMap(one -> dayFirst(one).stream())
            .findFirst();
    double[] seconds = new double[csv.rows().size()];
    boolean dated = false;
    for (int i = 0; i < seconds.length; i++) {
      CsvFile.Row row = csv.rows().get(i);
      Matcher one = moment.apply(row);
      if (!one.matches() || (i > 0 && dated != (one.group(1) != null))) {
        throw csv.bad(row, column, "is not a time like the others. " + FORMS);
      }
      dated = one.group(1) != null;
      seconds[i] = seconds(one, dayFirst, complaint -> csv.bad(row, column, complaint));
      if (!dated && i > 0 && Math.abs(seconds[i - 1] - seconds[i]) > MIDNIGHT_SECONDS) {
        throw csv.bad(
            row, column, "seems to lie across midnight from the row before. Give the dates too.");
      }
    }
    return seconds;
  }

  /** Whether the day comes before the month, if this date shows it. */
  private static Optional<Boolean> dayFirst(Matcher moment) {
    if (moment.group(1) == null || moment.group(1).length() == 4) {
      return Optional.empty();
    }
    return moment.group(2).equals(".") || whole(moment, 1) > 12
        ? Optional.of(true)
        : whole(moment, 3) > 12 ? Optional.of(false) : Optional.empty();
  }

  private static int whole(Matcher moment, int group) {
    return Integer.parseInt(moment.group(group));
  }

  private static double seconds(
      Matcher moment, Optional<Boolean> dayFirst, Function<String, BadInputException> refusal) {
    int hour =
        moment.group(8) == null
            ? whole(moment, 5)
            : whole(moment, 5) % 12 + (moment.group(8).equalsIgnoreCase("p") ? 12 : 0);
    double seconds =
        3600.0 * hour
            + 60 * whole(moment, 6)
            + Double.parseDouble(moment.group(7).replace(',', '.'));
    try {
      String zone = moment.group(9);
      seconds -=
          zone == null || Character.isLetter(zone.charAt(0))
              ? 0
              : ZoneOffset.of(zone).getTotalSeconds();
      if (moment.group(1) == null) {
        return seconds;
      }
      if (moment.group(1).length() == 4) {
        return seconds
            + 86_400.0
                * (double)
                    LocalDate.of(whole(moment, 1), whole(moment, 3), whole(moment, 4)).toEpochDay();
      }
      if (moment.group(4).length() < 4
          || (dayFirst.isEmpty() && whole(moment, 1) != whole(moment, 3))) {
        throw refusal.apply("does not show which number is the day. Write the date as 2025-03-14.");
      }
      boolean day = dayFirst.orElse(true);
      return seconds
          + 86_400.0
              * (double)
                  LocalDate.of(
                          whole(moment, 4), whole(moment, day ? 3 : 1), whole(moment, day ? 1 : 3))
                      .toEpochDay();
    } catch (DateTimeException e) {
      throw refusal.apply("is no real date or time zone. " + FORMS);
    }
  }
}
