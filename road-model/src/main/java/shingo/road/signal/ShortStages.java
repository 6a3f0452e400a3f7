package shingo.road.signal;

import java.util.List;
import java.util.stream.IntStream;

/** Finds the stages that a program shows too briefly for a queue to start. */
public final class ShortStages {
  public static final long SHORT_MS = 4000;

  /** A stage, and the longest time for which its program shows it at a stretch. */
  public record Found(Lights lights, long shownMs) {}

  private ShortStages() {}

  /**
   * In the program's order. A dual-ring program is judged by its phases, since two of them may well
   * be green together for only a moment.
   */
  public static List<Found> of(Program program) {
    DualRing rings = program.rings();
    return (rings == null
            ? StageFinder.find(program).stream()
                .map(stage -> new Found(stage.lights(), shownMs(program, stage)))
            : rings
                .phases()
                .filter(
                    phase -> IntStream.range(0, program.heads()).anyMatch(phase.lights()::green))
                .map(phase -> new Found(phase.lights(), phase.greenMs())))
        .filter(found -> found.shownMs() < SHORT_MS)
        .toList();
  }

  private static long shownMs(Program program, Stage stage) {
    long longestMs = 0;
    long runMs = 0;
    for (int step = 0; step < 2 * program.steps().size(); step++) {
      boolean shown = alike(program.step(step).lights(), stage.lights());
      runMs = shown ? runMs + program.step(step).durationMs() : 0;
      longestMs = Math.max(longestMs, runMs);
    }
    // A stage that is only ever shown beside an amber has no step of its own.
    return longestMs > 0 ? longestMs : stage.plannedMs();
  }

  /** A green that flashes is still the same stage while it is dark. */
  private static boolean alike(Lights one, Lights other) {
    return IntStream.range(0, one.size())
        .allMatch(
            head ->
                one.at(head) == other.at(head)
                    || (dark(one.at(head)) && other.green(head))
                    || (dark(other.at(head)) && one.green(head)));
  }

  private static boolean dark(Light light) {
    return light == Light.BLINKING || light == Light.DARK;
  }
}
