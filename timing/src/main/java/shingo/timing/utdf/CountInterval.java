package shingo.timing.utdf;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.files.input.BadInputException;
import shingo.timing.utdf.CountSheet.Count;

/** Finds how long each count lasted. No sheet says so, and every volume depends on it. */
final class CountInterval {
  private static final long MINUTE_MS = 60_000;
  private static final long HOUR_MS = 3_600_000;
  private static final long USUAL_MS = 900_000;

  private CountInterval() {}

  /** The commonest step between a node's rows. All sheets must agree, and all times lie on it. */
  static long ms(List<Count> counts, Consumer<String> warn) {
    Map<Path, Long> bySheet = new LinkedHashMap<>();
    counts.stream()
        .collect(groupingBy(count -> count.time().file(), LinkedHashMap::new, toList()))
        .forEach((sheet, rows) -> commonest(steps(rows)).ifPresent(ms -> bySheet.put(sheet, ms)));
    long intervalMs = bySheet.values().stream().findFirst().orElse(USUAL_MS);
    if (bySheet.isEmpty()) {
      warn.accept(
          counts
              .get(0)
              .time()
              .doubt("has no row soon after it. Each count is taken to last 15 minutes."));
    }
    bySheet.forEach(
        (sheet, ms) -> {
          if (ms != intervalMs) {
            throw new BadInputException(
                sheet,
                "its counts are by "
                    + ms / MINUTE_MS
                    + " minutes, and those of an earlier sheet by "
                    + intervalMs / MINUTE_MS
                    + ". Give sheets of one interval.");
          }
        });
    long pastMs =
        commonest(counts.stream().map(count -> count.timeMs() % intervalMs)).orElseThrow();
    for (Count count : counts) {
      if (count.timeMs() % intervalMs != pastMs) {
        throw count
            .time()
            .bad(
                "lies between the other rows' steps of "
                    + intervalMs / MINUTE_MS
                    + " minutes. Correct it.");
      }
    }
    return intervalMs;
  }

  private static Stream<Long> steps(List<Count> counts) {
    return counts.stream().collect(groupingBy(Count::node)).values().stream()
        .map(rows -> rows.stream().mapToLong(Count::timeMs).distinct().sorted().toArray())
        .flatMap(times -> IntStream.range(1, times.length).mapToObj(i -> times[i] - times[i - 1]))
        .filter(ms -> HOUR_MS % ms == 0);
  }

  /** Of several that are as common, the least. */
  private static Optional<Long> commonest(Stream<Long> values) {
    return values.collect(groupingBy(value -> value, TreeMap::new, counting())).entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }
}
