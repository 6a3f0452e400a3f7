package shingo.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.files.input.InputFile;
import shingo.files.settings.SettingsWarnings;
import shingo.timing.Imported;
import shingo.timing.utdf.CountSheets;
import shingo.timing.utdf.UtdfImport;

/** What to take from an engineer's files. */
final class ImportOptions {
  @Option(
      names = "--signals",
      split = ",",
      paramLabel = "INTID",
      description = "From a UTDF file: only these signals, and those between them.")
  List<String> signals = List.of();

  @Option(
      names = "--period",
      paramLabel = "FROM-TO",
      description = "From count sheets: this time of day, such as 7:00-8:00 (the busiest hour).")
  @Nullable String period;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "From count sheets: this day, as they write it (the mean of all).")
  @Nullable String date;

  @Option(
      names = "--actuated",
      description = "From a UTDF file: actuated signals answer to their detectors.")
  boolean actuated;

  CountSheets.@Nullable Span period() {
    return period == null ? null : CountSheets.Span.parse("--period", period);
  }

  /** The flags that were given. The period is left out where it has another use. */
  List<String> arguments(boolean withPeriod) {
    List<String> words = new ArrayList<>();
    signals.forEach(signal -> words.add("--signals=" + signal));
    Stream.ofNullable(withPeriod ? period : null).forEach(text -> words.add("--period=" + text));
    Stream.ofNullable(date).forEach(text -> words.add("--date=" + text));
    words.addAll(actuated ? List.of("--actuated") : List.of());
    return words;
  }

  Imported read(List<String> files, long seed) {
    return Imported.of(
        files.stream().map(InputFile::path).toList(),
        new UtdfImport.Choices(signals, period(), date, actuated, seed),
        SettingsWarnings::give);
  }
}
