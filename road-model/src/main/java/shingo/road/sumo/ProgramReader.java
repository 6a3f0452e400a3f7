package shingo.road.sumo;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;

/** Collects signal programs. As in SUMO, the one loaded last runs. */
final class ProgramReader {
  private static final int MAX_HEADS = 256;
  private static final int MAX_STEPS = 256;

  private final Map<String, Program> running = new LinkedHashMap<>();
  private final Map<String, String> runningId = new HashMap<>();

  /** The programs by signal, in the order in which the signals first appeared. */
  Map<String, Program> programs() {
    return running;
  }

  void add(Element logic, boolean mayBeNew) {
    String signal = logic.text("id");
    Program before = running.get(signal);
    if (before == null && !mayBeNew) {
      throw logic.bad(
          "the network has no signal \"" + signal + "\". Correct the id, or remove this program.");
    }
    String id = logic.text("programID", "");
    List<Element> phases = logic.children("phase");
    long offsetMs =
        logic.has("offset") && !logic.text("offset").equals("begin") ? logic.timeMs("offset") : 0;
    if (phases.isEmpty() && before != null) {
      // Without phases, the element only moves the offset of a program that is already loaded.
      if (id.equals(runningId.get(signal))) {
        running.put(signal, new Program(before.steps(), offsetMs));
      }
      return;
    }
    if (phases.isEmpty() || phases.size() > MAX_STEPS) {
      throw logic.bad(
          "signal \""
              + signal
              + "\" has "
              + phases.size()
              + " phases. It needs from 1 to "
              + MAX_STEPS
              + ".");
    }
    int heads = phases.get(0).text("state").length();
    if (before != null && heads < before.heads()) {
      throw phases
          .get(0)
          .bad(
              "this state has "
                  + heads
                  + " lights, but signal \""
                  + signal
                  + "\" has "
                  + before.heads()
                  + ". Give each a letter.");
    }
    running.put(
        signal, new Program(phases.stream().map(phase -> step(phase, heads)).toList(), offsetMs));
    runningId.put(signal, id);
  }

  private static Program.Step step(Element phase, int heads) {
    String state = phase.text("state");
    if (state.length() != heads || heads == 0 || heads > MAX_HEADS) {
      throw phase.bad(
          "this state has "
              + state.length()
              + " lights. All of a signal's states need the same number, from 1 to "
              + MAX_HEADS
              + ".");
    }
    long durationMs = phase.timeMs("duration");
    if (durationMs <= 0) {
      throw phase.bad("duration is " + phase.text("duration") + ". It must be above 0.");
    }
    try {
      Light[] lights =
          state.chars().mapToObj(letter -> Light.of((char) letter)).toArray(Light[]::new);
      return new Program.Step(
          Lights.of(lights),
          durationMs,
          phase.has("minDur") ? Math.max(0, phase.timeMs("minDur")) : 0);
    } catch (IllegalArgumentException e) {
      throw phase.bad(
          "in this state, " + e.getMessage() + ". Use the letters r, u, y, s, g, G, o and O.");
    }
  }
}
