package shingo.timing.utdf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import shingo.road.input.InputFile;
import shingo.road.sumo.XmlText;
import shingo.timing.plan.Phase;
import shingo.timing.plan.RingPlan;

/** Writes a UTDF file again with new plans. Every line that holds no timing stays as it is. */
public final class UtdfWriter {
  private static final int LIMIT_MIB = 64;
  private static final int COORDINATED = 3;

  private final UtdfFile file;
  private final String[] lines;

  private UtdfWriter(UtdfFile file) {
    this.file = file;
    lines = file.parsed.text().split("\n", -1);
  }

  /** The plans are by signal. */
  public static String write(UtdfFile file, Map<String, RingPlan> plans) {
    var writer = new UtdfWriter(file);
    plans.forEach((signal, plan) -> writer.put(Integer.parseInt(signal), plan));
    return String.join(endsLinesWithReturn(file.path) ? "\r\n" : "\n", writer.lines);
  }

  private static boolean endsLinesWithReturn(Path path) {
    try (InputStream in = InputFile.open(path, LIMIT_MIB)) {
      return new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1).contains("\r");
    } catch (IOException e) {
      throw InputFile.unreadable(path, e);
    }
  }

  private void put(int node, RingPlan plan) {
    Function<String, Cell> setting = record -> file.section("timeplans").cell(node, record, "DATA");
    long oldCycleMs = Math.max(1, setting.apply("Cycle Length").ms(0, Double.MAX_VALUE));
    long cycleMs = plan.cycleMs();
    put(setting.apply("Cycle Length"), cycleMs);
    put(setting.apply("Offset"), plan.offsetMs());
    if (plan.control() == RingPlan.Control.COORDINATED) {
      put(setting.apply("Control Type"), 1000L * COORDINATED);
    }
    for (Phase phase : plan.phases()) {
      Function<String, Cell> cell =
          record -> file.section("phases").cell(node, record, "D" + phase.number());
      long startMs = plan.originMs() + plan.startMs(phase);
      long yieldMs = startMs + phase.greenMs();
      // A Type 170 cabinet yields where the walk ends, in the phases that rest in it.
      long earlierMs =
          Math.floorMod(
              cell.apply("Yield").ms(0, Double.MAX_VALUE)
                  - cell.apply("Yield170").ms(0, Double.MAX_VALUE),
              oldCycleMs);
      put(
          cell.apply("BRP"),
          1000L * (100 * phase.barrier() + 10 * phase.ring() + phase.position()));
      put(cell.apply("MaxGreen"), phase.greenMs());
      put(cell.apply("End"), (startMs + phase.splitMs()) % cycleMs);
      Map.of("Start", startMs, "Yield", yieldMs, "Yield170", yieldMs - earlierMs)
          .forEach(
              (record, ms) -> {
                put(cell.apply(record), Math.floorMod(ms, cycleMs));
                put(cell.apply("Local" + record), Math.floorMod(ms - plan.offsetMs(), cycleMs));
              });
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
    String separator = String.valueOf(file.parsed.separator());
    String line = lines[cell.line() - 1];
    List<String> cells =
        new ArrayList<>(
            List.of(
                line.split(Pattern.quote(separator) + "(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1)));
    while (cells.size() <= cell.column()) {
      cells.add("");
    }
    String number =
        XmlText.plain(thousandths / 1000.0).replace('.', cell.commas().orElse(false) ? ',' : '.');
    cells.set(cell.column(), number.contains(separator) ? '"' + number + '"' : number);
    lines[cell.line() - 1] = String.join(separator, cells);
  }
}
