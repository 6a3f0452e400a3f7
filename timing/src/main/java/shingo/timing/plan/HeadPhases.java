package shingo.timing.plan;

import java.util.List;
import shingo.road.signal.Light;

/**
 * The phases that one head follows. With several, it is an overlap.
 *
 * @param name the engineer's, such as {@code NBL}
 * @param yields whether anybody can have priority over it in a phase that permits it
 * @param idle what it shows outside its phases: red, or that it may turn on red or at all times
 * @param barred the phases in which it may not turn on red. They permit another turn into the same
 *     road, and in SUMO each of the two would wait for the other
 * @param detectorM how far its detectors reach from the stop line, or 0
 */
public record HeadPhases(
    String name,
    boolean through,
    List<Integer> protects,
    List<Integer> permits,
    boolean yields,
    Light idle,
    List<Integer> barred,
    double detectorM) {

  public boolean follows(Phase phase) {
    return protects.contains(phase.number()) || permits.contains(phase.number());
  }

  /** The same, if it must stop where it could otherwise go at all times. */
  public HeadPhases stopping() {
    return idle.green()
        ? new HeadPhases(
            name, through, protects, permits, yields, Light.STOP_THEN_GO, barred, detectorM)
        : this;
  }

  /** Its light in the green of a phase. */
  public Light in(Phase phase) {
    if (!follows(phase)) {
      return idle == Light.STOP_THEN_GO && barred.contains(phase.number()) ? Light.RED : idle;
    }
    return protects.contains(phase.number()) || !yields ? Light.PROTECTED : Light.PERMITTED;
  }
}
