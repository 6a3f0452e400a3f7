package shingo.road.sumo;

import java.util.List;
import java.util.Map;
import shingo.road.signal.Program;

/** Writes signal programs as a SUMO additional file. Loaded last, they are the ones that run. */
public final class ProgramWriter {
  private ProgramWriter() {}

  /** The programs are by the name of their signal, and in whole seconds. */
  public static String write(String programId, Map<String, Program> programs) {
    var xml = new XmlText("additional");
    programs.forEach(
        (signal, program) ->
            xml.add(
                XmlText.element(
                    "tlLogic",
                    Map.of(
                        "id",
                        signal,
                        "type",
                        "static",
                        "programID",
                        programId,
                        "offset",
                        Long.toString(program.offsetMs() / 1000)),
                    program.steps().stream()
                        .map(
                            step ->
                                XmlText.element(
                                    "phase",
                                    Map.of(
                                        "duration",
                                        Long.toString(step.durationMs() / 1000),
                                        "state",
                                        step.lights().letters()),
                                    List.of()))
                        .toList())));
    return xml.finish();
  }
}
