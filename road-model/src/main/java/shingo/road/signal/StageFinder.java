package shingo.road.signal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Tells a program's stages from its lead, lag and clearance steps. */
final class StageFinder {
  /** The minimum green where the map gives none. */
  static final long MIN_GREEN_MS = 5000;

  private StageFinder() {}

  /** The stages in the program's order. Every head that is ever green is green in one of them. */
  static List<Stage> find(Program read) {
    Program program = FlashingGreen.steadied(read);
    List<Stage> steady = steady(program);
    List<Stage> stages = new ArrayList<>(steady);
    stages.removeIf(stage -> steady.stream().anyMatch(other -> onlyLeadsTo(stage, other)));
    for (Program.Step step : program.steps()) {
      boolean needed =
          IntStream.range(0, program.heads())
              .anyMatch(
                  head ->
                      step.lights().green(head)
                          && stages.stream().noneMatch(stage -> stage.lights().green(head)));
      if (needed) {
        stages.add(settled(step));
      }
    }
    return stages.isEmpty() ? List.of(settled(program.step(0))) : List.copyOf(stages);
  }

  private static Stage settled(Program.Step step) {
    var lights = new Lights(step.lights().letters().replaceAll("[yYu]", "r"));
    return new Stage(lights, Math.min(MIN_GREEN_MS, step.durationMs()), step.durationMs());
  }

  /** The steps with green and no amber, those with equal lights taken together. */
  private static List<Stage> steady(Program program) {
    Map<Lights, Stage> stages = new LinkedHashMap<>();
    for (Program.Step step : program.steps()) {
      Lights lights = step.lights();
      if (!lights.changing() && IntStream.range(0, lights.size()).anyMatch(lights::green)) {
        stages.merge(
            lights,
            new Stage(lights, minimumMs(program, lights), step.durationMs()),
            (a, b) -> new Stage(lights, a.minimumMs(), a.plannedMs() + b.plannedMs()));
      }
    }
    return List.copyOf(stages.values());
  }

  private static long minimumMs(Program program, Lights lights) {
    long leastMs = Long.MAX_VALUE;
    for (int first = 0; first < program.steps().size(); first++) {
      if (program.step(first).lights().equals(lights)
          && !program.step(first - 1).lights().equals(lights)) {
        long statedMs = 0;
        long shownMs = 0;
        for (int i = first; program.step(i).lights().equals(lights); i++) {
          statedMs += program.step(i).minimumMs();
          shownMs += program.step(i).durationMs();
        }
        leastMs = Math.min(leastMs, Math.max(statedMs, Math.min(shownMs, MIN_GREEN_MS)));
      }
    }
    return leastMs == Long.MAX_VALUE ? MIN_GREEN_MS : leastMs;
  }

  /** Whether a step adds no green to another, and protects no turn for a time worth having. */
  private static boolean onlyLeadsTo(Stage step, Stage other) {
    boolean protects = false;
    boolean smaller = false;
    for (int head = 0; head < step.lights().size(); head++) {
      Light mine = step.lights().at(head);
      Light theirs = other.lights().at(head);
      if (mine.green() && !theirs.green()) {
        return false;
      }
      protects |= mine.priority() && !theirs.priority();
      smaller |= theirs.green() && !mine.green();
    }
    return smaller && !(protects && step.plannedMs() >= MIN_GREEN_MS);
  }
}
