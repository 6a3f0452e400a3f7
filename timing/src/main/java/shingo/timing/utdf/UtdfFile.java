package shingo.timing.utdf;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shingo.files.input.BadInputException;
import shingo.files.input.CsvFile;
import shingo.files.input.NumberColumn;

/** A combined UTDF file: its tables, and its text, so that it can be written again. */
public final class UtdfFile {
  private static final Pattern TITLE = Pattern.compile("\\[([A-Za-z ]+)]");
  private static final Set<String> READ =
      Set.of("network", "nodes", "links", "lanes", "timeplans", "phases");
  private static final double FOOT_M = 0.3048;
  private static final double MILE_M = 1609.344;

  final Path path;
  final CsvFile.Parsed parsed;
  private final Map<String, Section> sections = new HashMap<>();
  private final Optional<Boolean> commas;
  private final boolean metric;

  public UtdfFile(Path path) {
    this.path = path;
    parsed =
        CsvFile.parse(
            path,
            (row, next) -> isHeader(row),
            "A UTDF file from Synchro has a row that begins with RECORDNAME or INTID.");
    commas =
        NumberColumn.commas(
            parsed.rows().stream()
                .filter(row -> !row.cell(0).matches("(?i)name|scenario.*|\\d+"))
                .flatMap(row -> row.cells().stream()));
    String title = "";
    for (CsvFile.Row row : parsed.rows()) {
      Matcher bracketed = TITLE.matcher(row.cell(0));
      Section section = sections.get(title);
      if (bracketed.matches()) {
        title = Section.key(bracketed.group(1));
        if (sections.containsKey(title)) {
          throw new BadInputException(
              path,
              row.line(),
              "the section " + row.cell(0) + " stands twice. Give one export at a time.");
        }
      } else if (section == null && isHeader(row) && READ.contains(title)) {
        sections.put(title, new Section(path, commas, row));
      } else if (section != null && !isHeader(row) && row.cells().size() > 1) {
        section.add(row);
      }
    }
    if (section("nodes").nodes().isEmpty() || section("links").nodes().isEmpty()) {
      throw noGeometry(
          "it has no [" + (section("nodes").nodes().isEmpty() ? "Nodes" : "Links") + "]");
    }
    metric = setting("Metric").wholeOr(0, 0, 1) == 1;
  }

  /** Whether a text seems to be one. */
  public static boolean resembles(String text) {
    return Pattern.compile("(?i)RECORDNAME|\\[(Network|Nodes)]").matcher(text).find();
  }

  private static boolean isHeader(CsvFile.Row row) {
    return row.cells().size() > 1
        && Set.of("recordname", "intid").contains(Section.key(row.cell(0)));
  }

  BadInputException noGeometry(String cause) {
    return new BadInputException(
        path,
        "this file has no geometry: "
            + cause
            + ". In Synchro, write the combined file with all of its sections.");
  }

  /** An empty one if the file lacks it. */
  Section section(String name) {
    return sections.computeIfAbsent(
        name,
        unused -> new Section(path, commas, new CsvFile.Row(0, List.of("RECORDNAME", "INTID"))));
  }

  Cell setting(String name) {
    return section("network").cell(0, name, "DATA");
  }

  double metres(double length) {
    return metric ? length : length * FOOT_M;
  }

  double metresPerSecond(double speed) {
    return speed * (metric ? 1000 : MILE_M) / 3600;
  }
}
