package shingo.road.sumo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;

/**
 * The cycle that a dual-ring (NEMA) program shows when every phase runs to its maximum. The two
 * rings run side by side, cross each barrier together, and give each phase its own yellow and red
 * clearance.
 */
final class NemaCycle {
  /** Where the two rings ask different lights of a head, the earlier of these is shown. */
  private static final String PRECEDENCE = "GgsyuOor";

  private record Phase(String state, long greenMs, long minimumMs, long yellowMs, long redMs) {
    /** What it shows so long after its green has ended. */
    String clearing(long afterMs) {
      return state.replaceAll("[Gg]", afterMs < yellowMs ? "y" : "r");
    }
  }

  private final Map<String, Phase> phases = new HashMap<>();
  private final Map<String, String> params = new HashMap<>();

  private NemaCycle() {}

  /**
   * The steps of the cycle.
   *
   * @param read the element's phases, as plain steps
   */
  static List<Program.Step> steps(Element logic, List<Program.Step> read)
      throws UnreadableProgramException {
    var cycle = new NemaCycle();
    logic
        .children("param")
        .forEach(param -> cycle.params.put(param.text("key"), param.text("value", "")));
    for (int i = 0; i < read.size(); i++) {
      Element phase = logic.children("phase").get(i);
      if (!phase.has("name") || !phase.has("yellow") || !phase.has("red")) {
        throw new UnreadableProgramException("a NEMA phase of it has no name, yellow or red");
      }
      Program.Step step = read.get(i);
      long greenMs = phase.has("maxDur") ? phase.timeMs("maxDur") : step.durationMs();
      cycle.phases.put(
          phase.text("name"),
          new Phase(
              step.lights().letters(),
              Math.max(1000, greenMs),
              step.minimumMs(),
              Math.max(0, phase.timeMs("yellow")),
              Math.max(0, phase.timeMs("red"))));
    }
    return cycle.steps();
  }

  private List<Program.Step> steps() throws UnreadableProgramException {
    List<List<Phase>> one = sides(0);
    List<List<Phase>> other = sides(1);
    if (one.size() != other.size()) {
      throw new UnreadableProgramException("its NEMA rings do not cross the barriers together");
    }
    List<List<Phase>> pairs = new ArrayList<>();
    for (int side = 0; side < one.size(); side++) {
      List<Phase> first = one.get(side);
      List<Phase> second = other.get(side);
      for (int i = 0; i < Math.max(first.size(), second.size()); i++) {
        pairs.add(
            List.of(
                first.get(Math.min(i, first.size() - 1)),
                second.get(Math.min(i, second.size() - 1))));
      }
    }
    List<Program.Step> steps = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      add(pairs.get(i), pairs.get((i + 1) % pairs.size()), steps);
    }
    return steps;
  }

  /** A ring's phases, in the groups between its barriers. */
  private List<List<Phase>> sides(int ring) throws UnreadableProgramException {
    List<String> barriers =
        Stream.of(
                names("barrierPhases"),
                names(names("coordinatePhases").isEmpty() ? "barrier2Phases" : "coordinatePhases"))
            .filter(pair -> pair.size() == 2)
            .map(pair -> pair.get(ring))
            .toList();
    List<String> names =
        names("ring" + (ring + 1)).stream().filter(name -> !name.equals("0")).toList();
    if (barriers.size() != 2 || !names.containsAll(barriers)) {
      throw new UnreadableProgramException("its NEMA rings or barriers are missing");
    }
    List<List<Phase>> sides = new ArrayList<>();
    List<Phase> side = new ArrayList<>();
    for (int i = 1; i <= names.size(); i++) {
      String name = names.get((names.indexOf(barriers.get(0)) + i) % names.size());
      Phase phase = phases.get(name);
      if (phase == null) {
        throw new UnreadableProgramException("its NEMA rings name a phase that it lacks");
      }
      side.add(phase);
      if (barriers.contains(name)) {
        sides.add(side);
        side = new ArrayList<>();
      }
    }
    return sides;
  }

  private List<String> names(String key) {
    return Element.split(params.getOrDefault(key, ""), ",");
  }

  /** Adds the green of two phases, and the clearance of those that do not go on. */
  private static void add(List<Phase> pair, List<Phase> next, List<Program.Step> steps) {
    List<Phase> ending = pair.stream().filter(phase -> !next.contains(phase)).toList();
    steps.add(
        new Program.Step(
            combine(pair.stream().map(Phase::state).toList()),
            (ending.isEmpty() ? pair : ending).stream().mapToLong(Phase::greenMs).max().orElse(1),
            pair.stream().mapToLong(Phase::minimumMs).max().orElse(0)));
    long fromMs = 0;
    for (long toMs :
        ending.stream()
            .flatMap(phase -> Stream.of(phase.yellowMs(), phase.yellowMs() + phase.redMs()))
            .filter(ms -> ms > 0)
            .distinct()
            .sorted()
            .toList()) {
      long afterMs = fromMs;
      List<String> states =
          pair.stream()
              .map(phase -> ending.contains(phase) ? phase.clearing(afterMs) : phase.state())
              .toList();
      steps.add(new Program.Step(combine(states), toMs - fromMs, 0));
      fromMs = toMs;
    }
  }

  private static Lights combine(List<String> states) {
    var letters = new StringBuilder();
    IntStream.range(0, states.get(0).length())
        .map(
            head ->
                states.stream()
                    .mapToInt(state -> PRECEDENCE.indexOf(state.charAt(head)))
                    .min()
                    .orElseThrow())
        .forEach(place -> letters.append(PRECEDENCE.charAt(place)));
    return new Lights(letters.toString());
  }
}
