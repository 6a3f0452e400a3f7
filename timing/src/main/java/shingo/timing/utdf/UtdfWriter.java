package shingo.timing.utdf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import shingo.files.input.InputFile;
import shingo.road.sumo.XmlText;
import shingo.timing.plan.Phase;
import shingo.timing.plan.RingPlan;

/** Writes a UTDF file again with new plans. Every line that holds no timing stays as it is. */
public final class UtdfWriter {
  private static final int LIMIT_MIB = 64;
  private static final int COORDINATED = 3;

  private final UtdfFile file;
  private final String[] lines;
  private final String separator;

  /**
   * A record that the file lacks, and the plan needs. It goes after that line, or 0 for a new
   * table.
   */
  private record Missing(int afterLine, String record, int node) {}

  private final Map<Missing, List<String>> added = new LinkedHashMap<>();

  private UtdfWriter(UtdfFile file) {
    this.file = file;
    lines = file.parsed.text().split("\n", -1);
    separator = String.valueOf(file.parsed.separator());
  }

  /** The plans are by signal. */
  public static String write(UtdfFile file, Map<String, RingPlan> plans) {
    var writer = new UtdfWriter(file);
    plans.forEach((signal, plan) -> writer.put(Integer.parseInt(signal), plan));
    return String.join(endsLinesWithReturn(file.path) ? "\r\n" : "\n", writer.allLines());
  }

  private List<String> allLines() {
    List<String> all = new ArrayList<>();
    for (int line = 1; line <= lines.length; line++) {
      all.add(lines[line - 1]);
      all.addAll(addedAfter(line));
    }
    if (!addedAfter(0).isEmpty()) {
      all.addAll(
          List.of(
              "[Timeplans]",
              "Timing Plan Settings",
              String.join(separator, "RECORDNAME", "INTID", "DATA")));
      all.addAll(addedAfter(0));
      all.add("");
    }
    return all;
  }

  private List<String> addedAfter(int line) {
    return added.entrySet().stream()
        .filter(row -> row.getKey().afterLine() == line)
        .map(row -> String.join(separator, row.getValue()))
        .toList();
  }

  private static boolean endsLinesWithReturn(Path path) {
    try (InputStream in = InputFile.open(path, LIMIT_MIB)) {
      return new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1).contains("\r");
    } catch (IOException e) {
      throw InputFile.unreadable(path, e);
    }
  }

  private void put(int node, RingPlan plan) {
    long oldCycleMs =
        Math.max(
            1,
            file.section("timeplans").cell(node, "Cycle Length", "DATA").ms(0, Double.MAX_VALUE));
    long cycleMs = plan.cycleMs();
    ensure("timeplans", node, "Cycle Length", "DATA", cycleMs);
    ensure("timeplans", node, "Offset", "DATA", plan.offsetMs());
    if (plan.control() == RingPlan.Control.COORDINATED) {
      ensure("timeplans", node, "Control Type", "DATA", 1000L * COORDINATED);
    }
    for (Phase phase : plan.phases()) {
      String column = "D" + phase.number();
      Function<String, Cell> cell = record -> file.section("phases").cell(node, record, column);
      long startMs = plan.originMs() + plan.startMs(phase);
      long yieldMs = startMs + phase.greenMs();
      // A Type 170 cabinet yields where the walk ends, in the phases that rest in it.
      long earlierMs =
          Math.floorMod(
              cell.apply("Yield").ms(0, Double.MAX_VALUE)
                  - cell.apply("Yield170").ms(0, Double.MAX_VALUE),
              oldCycleMs);
      ensure(
          "phases",
          node,
          "BRP",
          column,
          1000L * (100 * phase.barrier() + 10 * phase.ring() + phase.position()));
      ensure("phases", node, "MaxGreen", column, phase.greenMs());
      put(cell.apply("End"), (startMs + phase.splitMs()) % cycleMs);
      Map.of("Start", startMs, "Yield", yieldMs, "Yield170", yieldMs - earlierMs)
          .forEach(
              (record, ms) -> {
                put(cell.apply(record), Math.floorMod(ms, cycleMs));
                put(cell.apply("Local" + record), Math.floorMod(ms - plan.offsetMs(), cycleMs));
              });
    }
  }

  /** Writes so many thousandths, in a new row if need be. */
  private void ensure(String table, int node, String record, String column, long thousandths) {
    Section section = file.section(table);
    Cell cell = section.cell(node, record, column);
    if (cell.column() >= 0) {
      put(cell, thousandths);
      return;
    }
    int place = section.present() ? section.column(column) : 2;
    if (place >= 0) {
      set(
          added.computeIfAbsent(
              new Missing(cell.line(), record, node),
              unused -> new ArrayList<>(List.of(record, String.valueOf(node)))),
          place,
          cell,
          thousandths);
    }
  }

  /** Writes so many thousandths, if the file has that record and says otherwise. */
  private void put(Cell cell, long thousandths) {
    if (cell.column() < 0
        || (cell.present()
            && Math.round(1000 * cell.number(-Double.MAX_VALUE, Double.MAX_VALUE))
                == thousandths)) {
      return;
    }
    String line = lines[cell.line() - 1];
    List<String> cells =
        new ArrayList<>(
            List.of(
                line.split(Pattern.quote(separator) + "(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1)));
    set(cells, cell.column(), cell, thousandths);
    lines[cell.line() - 1] = String.join(separator, cells);
  }

  private void set(List<String> cells, int place, Cell cell, long thousandths) {
    while (cells.size() <= place) {
      cells.add("");
    }
    String number =
        XmlText.plain(thousandths / 1000.0).replace('.', cell.commas().orElse(false) ? ',' : '.');
    cells.set(place, number.contains(separator) ? '"' + number + '"' : number);
  }
}
