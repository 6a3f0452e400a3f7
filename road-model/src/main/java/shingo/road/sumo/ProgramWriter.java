package shingo.road.sumo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import shingo.road.signal.Program;
import shingo.road.sumo.XmlText.Tag;

/** Writes signal programs as a SUMO additional file. Loaded last, they are the ones that run. */
public final class ProgramWriter {
  private ProgramWriter() {}

  /** The programs are by the name of their signal. */
  public static String write(String programId, Map<String, Program> programs) {
    return XmlText.of(
        "additional",
        programs.entrySet().stream()
            .map(program -> logic(program.getKey(), programId, program.getValue()))
            .toList());
  }

  /** One signal's fixed-time program. */
  public static Tag logic(String signal, String programId, Program program) {
    List<Tag> inside = new ArrayList<>(program.steps().stream().map(ProgramWriter::phase).toList());
    if (!program.minGreensMs().isEmpty()) {
      String seconds =
          program.minGreensMs().stream()
              .map(ms -> XmlText.plain(ms / 1000.0))
              .collect(Collectors.joining(" "));
      inside.add(Tag.of("param", "key", SignalLogic.MIN_GREENS, "value", seconds));
    }
    return Tag.of("tlLogic", "id", signal, "type", "static", "programID", programId)
        .and("offset", program.offsetMs() / 1000.0)
        .holding(inside);
  }

  private static Tag phase(Program.Step step) {
    Tag phase =
        Tag.of("phase", "duration", step.durationMs() / 1000.0, "state", step.lights().letters());
    return step.minimumMs() > 0 ? phase.and("minDur", step.minimumMs() / 1000.0) : phase;
  }
}
