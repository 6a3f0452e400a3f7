package shingo.timing.utdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.files.input.InputFile;
import shingo.road.signal.Light;
import shingo.road.signal.Program;
import shingo.road.sumo.XmlText;
import shingo.timing.plan.HeadPhases;
import shingo.timing.plan.RingPlan;
import shingo.timing.sumo.ImportNotes;

/** The example's files, which a test may edit before it imports them. */
final class Example {
  static final Path FOLDER = Path.of("../examples/main-street");

  final List<String> warnings = new ArrayList<>();
  final Path path;
  String utdf = read("UTDF.csv");
  @Nullable String counts;
  List<String> signals = List.of();
  CountSheets.@Nullable Span period;
  @Nullable String date;

  Example(Path folder) {
    path = folder.resolve("UTDF.csv");
  }

  static String read(String name) {
    return InputFile.text(FOLDER.resolve(name), 1);
  }

  /** Replaces what a pattern matches, line by line. */
  Example edit(String pattern, String replacement) {
    String edited = utdf.replaceAll("(?m)" + pattern, replacement);
    assertThat(edited).isNotEqualTo(utdf);
    utdf = edited;
    return this;
  }

  UtdfFile file() throws IOException {
    return new UtdfFile(Files.writeString(path, utdf));
  }

  ImportNotes notes() throws IOException {
    warnings.clear();
    List<Path> sheets =
        counts == null
            ? List.of()
            : List.of(Files.writeString(path.resolveSibling("counts.csv"), counts));
    return new UtdfImport(
            file(), sheets, new UtdfImport.Choices(signals, period, date, true, 1), warnings::add)
        .notes();
  }

  RingPlan plan(String signal) throws IOException {
    return notes().plans().get(signal);
  }

  double volume(String node, String movement) throws IOException {
    return notes().volumes().stream()
        .filter(one -> one.node().equals(node) && one.movement().equals(movement))
        .findFirst()
        .orElseThrow()
        .vehiclesPerHour();
  }

  /** One head's lights over a cycle, such as "G10 y3 r87". */
  static String lights(RingPlan plan, String name) {
    int head = plan.heads().stream().map(HeadPhases::name).toList().indexOf(name);
    Program program = plan.program();
    List<String> runs = new ArrayList<>();
    long ms = 0;
    for (int step = 0; step < program.steps().size(); step++) {
      Light light = program.step(step).lights().at(head);
      ms += program.step(step).durationMs();
      if (step + 1 == program.steps().size() || program.step(step + 1).lights().at(head) != light) {
        runs.add(light.letter() + XmlText.plain(ms / 1000.0));
        ms = 0;
      }
    }
    return String.join(" ", runs);
  }
}
