package shingo.timing.utdf;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.timing.utdf.CountSheet.Count;

/**
 * The counts of one period of the day, from any number of sheets. Several days are averaged. A
 * missing count is taken to be the mean of that movement's others in the period.
 */
public final class CountSheets {
  private static final long HOUR_MS = 3_600_000;

  /** A stretch of the day. */
  public record Span(long fromMs, long toMs) {
    /** Reads one such as 7:00-8:30. */
    public static Span parse(String flag, String text) {
      String[] ends = text.split("[-–]", -1);
      OptionalLong from = CountSheet.clockMs(hours(ends[0]));
      OptionalLong to =
          ends.length == 2 ? CountSheet.clockMs(hours(ends[1])) : OptionalLong.empty();
      if (from.isEmpty() || to.isEmpty() || to.getAsLong() <= from.getAsLong()) {
        throw new BadInputException(
            flag + " is " + text + ". Give two times of one day, such as 7:00-8:30.");
      }
      return new Span(from.getAsLong(), to.getAsLong());
    }

    private static String hours(String time) {
      return time.strip().matches("\\d{1,2}") ? time.strip() + ":00" : time;
    }

    @Override
    public String toString() {
      return clock(fromMs) + "-" + clock(toMs);
    }

    private static String clock(long ms) {
      return String.format(Locale.ROOT, "%d:%02d", ms / HOUR_MS, ms / 60_000 % 60);
    }
  }

  private final List<Span> intervals;
  private final long intervalMs;

  /** By node and movement, and then by the start of the interval: the counts of all days. */
  private final Map<String, Map<Long, DoubleSummaryStatistics>> counted = new HashMap<>();

  /**
   * Reads the sheets, for these streets.
   *
   * @param period null for the busiest hour
   * @param date null for all days
   */
  CountSheets(
      List<Path> files,
      Streets streets,
      @Nullable Span period,
      @Nullable String date,
      Consumer<String> warn) {
    List<Count> counts =
        onDay(
                files,
                once(files.stream().flatMap(file -> CountSheet.read(file, warn).stream()).toList()),
                date,
                warn)
            .stream()
            .filter(count -> streets.junctions().contains(count.node()))
            .toList();
    if (counts.isEmpty()) {
      throw new BadInputException(
          files.get(0), "no row is for an intersection that is imported. Check the column INTID.");
    }
    long[] times = counts.stream().mapToLong(Count::timeMs).distinct().sorted().toArray();
    intervalMs = CountInterval.ms(counts, warn);
    Span chosen = period != null ? period : busiestHour(counts, times);
    List<Count> within =
        counts.stream()
            .filter(count -> count.timeMs() >= chosen.fromMs() && count.timeMs() < chosen.toMs())
            .toList();
    if (within.isEmpty()) {
      throw new BadInputException(
          files.get(0),
          "it has no count in "
              + chosen
              + ". Give a --period within "
              + new Span(times[0], times[times.length - 1] + intervalMs)
              + ".");
    }
    if ((chosen.fromMs() - times[0]) % intervalMs != 0) {
      throw new BadInputException(
          files.get(0),
          "--period begins between two of its rows. Begin it at one, such as "
              + Span.clock(within.stream().mapToLong(Count::timeMs).min().orElseThrow())
              + ".");
    }
    intervals =
        LongStream.iterate(chosen.fromMs(), ms -> ms < chosen.toMs(), ms -> ms + intervalMs)
            .mapToObj(ms -> new Span(ms, Math.min(chosen.toMs(), ms + intervalMs)))
            .toList();
    within.forEach(count -> add(count, streets, warn));
    for (int node : streets.junctions()) {
      long rows =
          within.stream()
              .filter(count -> count.node() == node)
              .mapToLong(Count::timeMs)
              .distinct()
              .count();
      if (rows < intervals.size()) {
        warn.accept(
            files.get(0)
                + ": node "
                + node
                + " has "
                + (rows == 0
                    ? "no count in " + chosen + ", so it keeps the volumes of the UTDF file."
                    : "only "
                        + rows
                        + " of the "
                        + intervals.size()
                        + " rows in "
                        + chosen
                        + ". Their mean stands for the others."));
      }
    }
  }

  /** A row may stand twice, but only with the same counts. */
  private static List<Count> once(List<Count> counts) {
    Map<List<Object>, Count> rows = new LinkedHashMap<>();
    for (Count count : counts) {
      Count before = rows.putIfAbsent(List.of(count.date(), count.timeMs(), count.node()), count);
      count
          .cells()
          .forEach(
              (name, cell) -> {
                Cell other = before == null ? cell : before.cells().get(name);
                if (other == null
                    || Double.compare(CountSheet.vehicles(cell), CountSheet.vehicles(other)) != 0) {
                  throw cell.bad(
                      "is not what an earlier row gives for the same time. Remove one of the rows.");
                }
              });
    }
    return List.copyOf(rows.values());
  }

  private static List<Count> onDay(
      List<Path> files, List<Count> counts, @Nullable String date, Consumer<String> warn) {
    List<String> days = counts.stream().map(Count::date).distinct().toList();
    if (date == null) {
      if (counts.stream().map(count -> List.of(count.timeMs(), count.node())).distinct().count()
          < counts.size()) {
        warn.accept(
            files.get(0)
                + ": the counts of several days are averaged. To take one, give --date, such as "
                + days.get(0)
                + ".");
      }
      return counts;
    }
    if (!days.isEmpty() && !days.contains(CountSheet.day(date))) {
      throw new BadInputException(
          files.get(0),
          "it has no count on "
              + date
              + ". Write --date as the sheet does, such as "
              + days.get(0)
              + ".");
    }
    return counts.stream().filter(count -> count.date().equals(CountSheet.day(date))).toList();
  }

  private Span busiestHour(List<Count> counts, long[] times) {
    NavigableMap<Long, Double> totals = new TreeMap<>();
    counts.stream()
        .collect(
            groupingBy(Count::timeMs, groupingBy(Count::node, averagingDouble(CountSheets::total))))
        .forEach(
            (ms, byNode) -> totals.put(ms, byNode.values().stream().mapToDouble(one -> one).sum()));
    long from =
        Arrays.stream(times)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    ms ->
                        totals.subMap(ms, ms + HOUR_MS).values().stream()
                            .mapToDouble(total -> total)
                            .sum()))
            .orElseThrow();
    return new Span(from, totals.subMap(from, from + HOUR_MS).lastKey() + intervalMs);
  }

  private static double total(Count count) {
    return count.cells().values().stream()
        .mapToDouble(CountSheet::vehicles)
        .filter(Double::isFinite)
        .sum();
  }

  private void add(Count count, Streets streets, Consumer<String> warn) {
    List<String> movements =
        streets.at(count.node()).stream()
            .flatMap(approach -> approach.groups().stream())
            .map(Approach.Group::name)
            .toList();
    count
        .cells()
        .forEach(
            (name, cell) -> {
              double vehicles = CountSheet.vehicles(cell);
              if (!movements.contains(name)) {
                if (vehicles > 0
                    && counted.putIfAbsent(count.node() + " " + name, Map.of()) == null) {
                  warn.accept(
                      cell.doubt("is for a movement that has no lane. Its counts are left out."));
                }
              } else if (Double.isNaN(vehicles)) {
                warn.accept(
                    cell.doubt(
                        "is no count. The mean of the period stands for it, or else the volume of the UTDF file."));
              } else {
                counted
                    .computeIfAbsent(count.node() + " " + name, unused -> new TreeMap<>())
                    .computeIfAbsent(count.timeMs(), unused -> new DoubleSummaryStatistics())
                    .accept(vehicles);
              }
            });
  }

  List<Span> intervals() {
    return intervals;
  }

  /** Empty for a movement that has no count in the whole period. */
  OptionalDouble perHour(int node, String movement, Span interval) {
    Map<Long, DoubleSummaryStatistics> all = counted.getOrDefault(node + " " + movement, Map.of());
    DoubleSummaryStatistics then = all.get(interval.fromMs());
    return (then != null ? Stream.of(then) : all.values().stream())
        .mapToDouble(days -> days.getAverage() * HOUR_MS / intervalMs)
        .average();
  }
}
