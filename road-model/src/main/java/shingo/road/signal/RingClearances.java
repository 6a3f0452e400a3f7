package shingo.road.signal;

import java.util.List;
import java.util.stream.Stream;
import shingo.road.signal.DualRing.Phase;
import shingo.road.signal.DualRing.Side;

/**
 * The ambers and intergreens of a dual-ring controller. Its phases state them, so they are not
 * measured in a cycle, where they would depend on which phases run and for how long. A head that is
 * green in several phases gets the longest of their times.
 */
final class RingClearances {
  private final DualRing rings;

  RingClearances(DualRing rings) {
    this.rings = rings;
  }

  long amberMs(int head) {
    return serving(head).mapToLong(Phase::yellowMs).max().orElse(0);
  }

  /** The yellow and the red clearance of the ending head's phase. */
  long intergreenMs(int ending, int starting) {
    return serving(ending)
        .mapToLong(
            phase -> phase.yellowMs() + Math.max(phase.redMs(), passedRedMs(phase, starting)))
        .max()
        .orElse(0);
  }

  private Stream<Phase> serving(int head) {
    return rings.phases().filter(phase -> phase.lights().green(head));
  }

  /**
   * The longest red clearance that the controller would time on its way from a phase to a head's
   * green, back to the barrier before that green. Under traffic it may never start that head with
   * less, so an agent that takes a short cut does not either.
   */
  private long passedRedMs(Phase ending, int starting) {
    long longestMs = 0;
    Side before = rings.sides().get(rings.sides().size() - 1);
    for (Side side : rings.sides()) {
      for (List<Phase> ring : side.rings()) {
        long redMs = barrierRedMs(before);
        for (Phase phase : ring) {
          longestMs = phase.lights().green(starting) ? Math.max(longestMs, redMs) : longestMs;
          redMs = phase.equals(ending) ? 0 : Math.max(redMs, phase.redMs());
        }
      }
      before = side;
    }
    return longestMs;
  }

  /** From the end of both rings' yellows until both have cleared. */
  private static long barrierRedMs(Side side) {
    return side.last().stream().mapToLong(Phase::clearanceMs).max().orElseThrow()
        - side.last().stream().mapToLong(Phase::yellowMs).max().orElseThrow();
  }
}
