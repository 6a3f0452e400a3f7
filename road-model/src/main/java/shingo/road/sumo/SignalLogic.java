package shingo.road.sumo;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.road.signal.DualRing;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;

/**
 * One {@code <tlLogic>} element, read as the cycle of lights that it shows.
 *
 * @param fixedTime whether SUMO shows exactly that cycle
 * @param leftAlone why the cycle is no guide to the program, or null if it is one
 */
record SignalLogic(String type, Program program, boolean fixedTime, @Nullable String leftAlone) {
  /** The parameter that gives each head a minimum green of its own, which SUMO has no place for. */
  static final String MIN_GREENS = "shingo.min-greens";

  private static final int MAX_HEADS = 256;
  private static final int MAX_STEPS = 256;
  private static final Set<String> CYCLIC_TYPES = Set.of("static", "actuated", "delay_based");
  private static final String SWITCHED_OFF = "its program is switched off";

  /** The program that SUMO gives a signal that is switched off. */
  static SignalLogic off(int heads) {
    var dark = new Program.Step(new Lights("o".repeat(heads)), 120_000, 0);
    return new SignalLogic("off", new Program(List.of(dark), 0), false, SWITCHED_OFF);
  }

  static SignalLogic read(Element logic, long offsetMs) {
    List<Element> phases = logic.children("phase");
    if (phases.isEmpty() || phases.size() > MAX_STEPS) {
      throw logic.bad(
          "signal \"%s\" has %d phases. It needs from 1 to %d."
              .formatted(logic.text("id"), phases.size(), MAX_STEPS));
    }
    String type = logic.text("type", "static");
    int heads = phases.get(0).text("state").length();
    List<Program.Step> steps = phases.stream().map(phase -> step(phase, heads)).toList();
    try {
      Program program = program(logic, type, steps, offsetMs);
      if (program.stopsForNobody()) {
        throw new UnreadableProgramException(
            "its program has one stage, so its red is for somebody whom the map does not show");
      }
      if (program.darkensAHead()) {
        throw new UnreadableProgramException(
            "its program switches a head off for a time, which an agent could not keep to");
      }
      boolean fixedTime = type.equals("static") && program.steps().equals(steps);
      return new SignalLogic(type, program, fixedTime, null);
    } catch (UnreadableProgramException e) {
      return new SignalLogic(type, new Program(steps, offsetMs), false, e.getMessage());
    }
  }

  SignalLogic withOffset(long offsetMs) {
    return new SignalLogic(type, program.withOffset(offsetMs), fixedTime, leftAlone);
  }

  private static Program program(
      Element logic, String type, List<Program.Step> steps, long offsetMs)
      throws UnreadableProgramException {
    if (type.equals("off")
        || steps.stream().allMatch(step -> step.lights().letters().matches("[oO]*"))) {
      throw new UnreadableProgramException(SWITCHED_OFF);
    }
    if (type.equals("NEMA")) {
      DualRing rings = NemaReader.read(logic, steps);
      return new Program(NemaCycle.steps(rings), offsetMs, rings, List.of());
    }
    return new Program(cycle(logic, type, steps), offsetMs, null, minGreensMs(logic));
  }

  private static List<Long> minGreensMs(Element logic) {
    return logic.children("param").stream()
        .filter(param -> param.text("key").equals(MIN_GREENS))
        .flatMap(
            param -> param.words("value").stream().map(word -> param.parseTimeMs(MIN_GREENS, word)))
        .toList();
  }

  private static List<Program.Step> cycle(Element logic, String type, List<Program.Step> steps)
      throws UnreadableProgramException {
    if (!CYCLIC_TYPES.contains(type)) {
      throw new UnreadableProgramException("Shingo does not read programs of type " + type);
    }
    List<Element> phases = logic.children("phase");
    if (Stream.of("condition", "assignment", "function")
            .anyMatch(name -> !logic.children(name).isEmpty())
        || phases.stream()
            .anyMatch(phase -> phase.has("earlyTarget") || phase.has("finalTarget"))) {
      throw new UnreadableProgramException("its program has switching conditions of its own");
    }
    List<Integer> order =
        StepOrder.cycle(
            IntStream.range(0, steps.size())
                .mapToObj(step -> successors(phases, step, type.equals("actuated")))
                .toList());
    if (order.size() > 4 * MAX_STEPS) {
      throw new UnreadableProgramException("its program has too many branches");
    }
    return order.stream()
        .map(steps::get)
        .map(step -> type.equals("static") ? step : atLeastMinimum(step))
        .toList();
  }

  /** An actuated phase runs for its minimum, whatever its duration says. */
  private static Program.Step atLeastMinimum(Program.Step step) {
    return new Program.Step(
        step.lights(), Math.max(step.durationMs(), step.minimumMs()), step.minimumMs());
  }

  /** Only an actuated program chooses among several. The others take the first. */
  private static List<Integer> successors(List<Element> phases, int step, boolean chooses) {
    Element phase = phases.get(step);
    List<Integer> next = new ArrayList<>();
    for (String word : phase.words("next")) {
      double index = phase.parse("next", word);
      if (index != Math.rint(index) || index >= phases.size()) {
        throw phase.bad(
            "next holds %s. It must number a phase, from 0 to %d."
                .formatted(word, phases.size() - 1));
      }
      if (index >= 0 && (chooses || next.isEmpty())) {
        next.add((int) index);
      }
    }
    return next.isEmpty() ? List.of((step + 1) % phases.size()) : next;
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
