package shingo.road.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The phases of a dual-ring (NEMA) controller. Each ring times one phase after another and skips
 * those that nobody calls, and the rings cross each barrier together. So the controller can show
 * far more than any one cycle holds: each phase beside each of the other ring's on its side.
 *
 * @param sides the groups of phases between the barriers, in their order
 */
public record DualRing(List<Side> sides) {
  /** Of a head that neither ring controls, the earliest of these that either gives it is shown. */
  private static final List<Light> PRECEDENCE =
      List.of(Light.PERMITTED, Light.AMBER, Light.RED_AMBER, Light.DARK, Light.STOP_THEN_GO);

  /** The parts of a phase, in their order. */
  public enum Interval {
    GREEN,
    YELLOW,
    RED_CLEARANCE
  }

  /**
   * One phase. It <i>controls</i> the heads that it protects.
   *
   * @param greenMs its maximum green
   */
  public record Phase(
      String name, Lights lights, long greenMs, long minimumMs, long yellowMs, long redMs) {
    public long clearanceMs() {
      return yellowMs + redMs;
    }

    private Timing green() {
      return new Timing(this, Interval.GREEN);
    }

    private boolean controls(int head) {
      return lights.at(head) == Light.PROTECTED;
    }

    private Light gives(int head, Interval interval) {
      Light light = lights.at(head);
      return switch (interval) {
        case GREEN -> light;
        case YELLOW -> controls(head) || light == Light.PERMITTED ? Light.AMBER : light;
        case RED_CLEARANCE -> Light.RED;
      };
    }
  }

  /** What one ring is timing. */
  public record Timing(Phase phase, Interval interval) {}

  /** The phases of each ring between two barriers. Neither list is empty. */
  public record Side(List<Phase> first, List<Phase> second) {
    public List<List<Phase>> rings() {
      return List.of(first, second);
    }

    /** The phase with which each ring comes to the barrier. */
    public List<Phase> last() {
      return List.of(first.get(first.size() - 1), second.get(second.size() - 1));
    }
  }

  /**
   * The lights that SUMO shows. A head follows the phase that controls it, through that phase's
   * yellow and red clearance, whatever the other ring gives it. The second ring wins where both
   * control it.
   */
  public static Lights lights(Timing first, Timing second) {
    var shown = new Light[first.phase.lights.size()];
    Arrays.setAll(shown, head -> light(first, second, head));
    return Lights.of(shown);
  }

  private static Light light(Timing first, Timing second, int head) {
    Light one = first.phase.gives(head, first.interval);
    Light other = second.phase.gives(head, second.interval);
    if (second.phase.controls(head)) {
      return other;
    }
    if (first.phase.controls(head)) {
      return one;
    }
    for (Light light : PRECEDENCE) {
      if (light == one || light == other) {
        return light;
      }
    }
    return Light.RED;
  }

  /** Each pair of phases that can be green together, as a stage with no planned time. */
  List<Stage> pairs() {
    return sides.stream()
        .flatMap(
            side ->
                side.first.stream()
                    .flatMap(one -> side.second.stream().map(other -> pair(one, other))))
        .toList();
  }

  /** Whether some pair of phases shows both heads this kind of light. */
  boolean together(int one, int other, Predicate<Light> kind) {
    for (Side side : sides) {
      for (Phase first : side.first) {
        for (Phase second : side.second) {
          if (kind.test(light(first.green(), second.green(), one))
              && kind.test(light(first.green(), second.green(), other))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static Stage pair(Phase one, Phase other) {
    return new Stage(
        lights(one.green(), other.green()), Math.max(one.minimumMs, other.minimumMs), 0);
  }

  Stream<Phase> phases() {
    return sides.stream().flatMap(side -> side.rings().stream()).flatMap(List::stream).distinct();
  }
}
