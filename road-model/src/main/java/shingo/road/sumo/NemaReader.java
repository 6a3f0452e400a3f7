package shingo.road.sumo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import shingo.road.signal.DualRing;
import shingo.road.signal.DualRing.Phase;
import shingo.road.signal.Program;

/** Reads the rings, barriers and phases of a {@code <tlLogic>} element of type NEMA. */
final class NemaReader {
  /** SUMO puts a barrier after every second place of a ring, whichever phases are named for it. */
  private static final int PLACES_A_SIDE = 2;

  private static final String EMPTY_PLACE = "0";

  private final Map<String, Phase> phases = new HashMap<>();
  private final Map<String, String> params = new HashMap<>();

  private NemaReader() {}

  /**
   * The controller that the element describes.
   *
   * @param steps the element's phases, as plain steps
   */
  static DualRing read(Element logic, List<Program.Step> steps) throws UnreadableProgramException {
    var reader = new NemaReader();
    logic
        .children("param")
        .forEach(param -> reader.params.put(param.text("key"), param.text("value", "")));
    for (int i = 0; i < steps.size(); i++) {
      Phase phase = phase(logic.children("phase").get(i), steps.get(i));
      reader.phases.putIfAbsent(phase.name(), phase);
    }
    List<List<Phase>> first = reader.sides(0);
    List<List<Phase>> second = reader.sides(1);
    if (first.size() != second.size()) {
      throw new UnreadableProgramException("its NEMA rings do not cross the barriers together");
    }
    return new DualRing(
        IntStream.range(0, first.size())
            .mapToObj(side -> new DualRing.Side(first.get(side), second.get(side)))
            .toList());
  }

  private static Phase phase(Element phase, Program.Step step) throws UnreadableProgramException {
    if (!phase.has("name") || !phase.has("yellow") || !phase.has("red")) {
      throw new UnreadableProgramException("a NEMA phase of it has no name, yellow or red");
    }
    long greenMs = phase.has("maxDur") ? phase.timeMs("maxDur") : step.durationMs();
    return new Phase(
        phase.text("name"),
        step.lights(),
        Math.max(1000, Math.max(greenMs, step.minimumMs())),
        step.minimumMs(),
        Math.max(0, phase.timeMs("yellow")),
        Math.max(0, phase.timeMs("red")));
  }

  /** A ring's phases, in the groups between its barriers. */
  private List<List<Phase>> sides(int ring) throws UnreadableProgramException {
    List<String> places = names("ring" + (ring + 1));
    String other = names("coordinatePhases").isEmpty() ? "barrier2Phases" : "coordinatePhases";
    for (List<String> barrier : List.of(names("barrierPhases"), names(other))) {
      if (barrier.size() != 2 || !places.contains(barrier.get(ring))) {
        throw new UnreadableProgramException("its NEMA rings or barriers are missing");
      }
    }
    List<List<Phase>> sides = new ArrayList<>();
    for (int from = 0; from < places.size(); from += PLACES_A_SIDE) {
      List<Phase> side = new ArrayList<>();
      for (String name : places.subList(from, Math.min(from + PLACES_A_SIDE, places.size()))) {
        Phase phase = phases.get(name);
        if (phase != null) {
          side.add(phase);
        } else if (!name.equals(EMPTY_PLACE)) {
          throw new UnreadableProgramException("its NEMA rings name a phase that it lacks");
        }
      }
      if (!side.isEmpty()) {
        sides.add(List.copyOf(side));
      }
    }
    if (sides.size() < 2) {
      throw new UnreadableProgramException("a NEMA ring of it has no phase beyond a barrier");
    }
    return sides;
  }

  /** As in SUMO, each digit of a list names a phase, whatever stands between them. */
  private List<String> names(String key) {
    return params
        .getOrDefault(key, "")
        .chars()
        .filter(Character::isDigit)
        .mapToObj(Character::toString)
        .toList();
  }
}
