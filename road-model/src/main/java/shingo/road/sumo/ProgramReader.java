package shingo.road.sumo;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import shingo.road.signal.OwnControl;
import shingo.road.signal.Program;
import shingo.road.signal.ProgramSchedule;

/**
 * Collects signal programs and the schedules that switch between them. As in SUMO, a signal with no
 * schedule runs the program that was loaded last.
 */
final class ProgramReader {
  /** The program whose stages an agent may use, and how the map itself runs the signal. */
  record Running(Program program, OwnControl control) {}

  private static final String OFF = "off";

  private final long beginMs;
  private final Map<String, Map<String, SignalLogic>> bySignal = new LinkedHashMap<>();
  private final Map<String, ProgramSchedule> scheduleOfSignal = new HashMap<>();
  private final Map<String, ProgramSchedule> wauts = new HashMap<>();

  ProgramReader(long beginMs) {
    this.beginMs = beginMs;
  }

  /** Takes in an element of an additional file, if it bears on the signals. */
  void additional(Element element) {
    switch (element.name()) {
      case "tlLogic" -> add(element, false);
      case "WAUT" -> wauts.put(element.text("id"), Waut.schedule(element, beginMs));
      case "wautJunction" -> assign(element);
      default -> {}
    }
  }

  void add(Element logic, boolean mayBeNew) {
    String signal = logic.text("id");
    if (!bySignal.containsKey(signal) && !mayBeNew) {
      throw logic.bad(
          "the network has no signal \"" + signal + "\". Correct the id, or remove this program.");
    }
    Map<String, SignalLogic> programs =
        bySignal.computeIfAbsent(signal, unused -> new LinkedHashMap<>());
    String id = logic.text("programID", "");
    String offset = logic.text("offset", "0");
    long offsetMs = offset.equals("begin") ? beginMs : logic.parseTimeMs("offset", offset);
    if (logic.children("phase").isEmpty() && !programs.isEmpty()) {
      if (id.equals(OFF) || logic.text("type", "").equals(OFF)) {
        programs.put(id, SignalLogic.off(heads(programs)));
        startWith(signal, id);
      } else if (logic.has("offset")) {
        // Without phases, the element only moves the offset of a program that is already loaded.
        programs.computeIfPresent(id, (unused, loaded) -> loaded.withOffset(offsetMs));
      }
      return;
    }
    SignalLogic read = SignalLogic.read(logic, offsetMs);
    if (!programs.isEmpty() && read.program().heads() < heads(programs)) {
      throw logic
          .children("phase")
          .get(0)
          .bad(
              "this state has %d lights, but signal \"%s\" has %d. Give each a letter."
                  .formatted(read.program().heads(), signal, heads(programs)));
    }
    programs.put(id, read);
    startWith(signal, id);
  }

  private static int heads(Map<String, SignalLogic> programs) {
    return programs.values().iterator().next().program().heads();
  }

  /** A program that is loaded after a schedule runs until that schedule's next switch. */
  private void startWith(String signal, String program) {
    scheduleOfSignal.merge(
        signal,
        ProgramSchedule.always(program),
        (schedule, unused) -> schedule.startingWith(program));
  }

  private void assign(Element junction) {
    ProgramSchedule schedule = wauts.get(junction.text("wautID"));
    String signal = junction.text("junctionID");
    Map<String, SignalLogic> programs = bySignal.get(signal);
    if (schedule == null || programs == null) {
      throw junction.bad(
          (schedule == null
                  ? "there is no WAUT \"" + junction.text("wautID")
                  : "there is no signal \"" + signal)
              + "\" before this line. Correct the id, or load its file first.");
    }
    if (!programs.containsKey(schedule.first()) && !schedule.first().equals(OFF)) {
      throw junction.bad(
          "signal \"%s\" has no program \"%s\" before this line. Correct the WAUT, or add it."
              .formatted(signal, schedule.first()));
    }
    scheduleOfSignal.put(signal, schedule);
  }

  /** By signal, in the order in which the signals first appeared. */
  Map<String, Running> running() {
    Map<String, Running> running = new LinkedHashMap<>();
    bySignal.forEach(
        (signal, programs) ->
            running.put(signal, running(programs, requireNonNull(scheduleOfSignal.get(signal)))));
    return running;
  }

  /** The stages are those of the first program that is due and can be read. */
  private Running running(Map<String, SignalLogic> programs, ProgramSchedule schedule) {
    Map<String, SignalLogic> due = new LinkedHashMap<>();
    schedule
        .programs()
        .forEach(id -> due.put(id, programs.getOrDefault(id, SignalLogic.off(heads(programs)))));
    SignalLogic first =
        due.values().stream()
            .filter(logic -> logic.leftAlone() == null)
            .findFirst()
            .orElse(due.values().iterator().next());
    Map<String, Program> alike = new HashMap<>();
    due.forEach(
        (id, logic) -> {
          if (logic.leftAlone() == null && logic.program().showsStagesOf(first.program())) {
            alike.put(id, logic.program());
          }
        });
    return new Running(
        first.program(),
        new OwnControl(
            first.type(),
            first.fixedTime() && due.size() == 1,
            schedule,
            Map.copyOf(alike),
            first.leftAlone()));
  }
}
