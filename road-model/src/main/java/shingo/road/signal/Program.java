package shingo.road.signal;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A signal's plan as one cycle. Its first step starts at {@code offsetMs}, and again every cycle.
 * For an actuated program the times are nominal: {@link OwnControl} says when they are exact.
 *
 * @param rings the dual-ring controller of which this is one cycle, or null if there is none
 * @param minGreensMs by head, where the map states them apart from the steps, and otherwise empty
 */
public record Program(
    List<Step> steps, long offsetMs, @Nullable DualRing rings, List<Long> minGreensMs) {

  /**
   * One step of a program.
   *
   * @param minimumMs the least time that the map allows it, or 0 if the map does not say
   */
  public record Step(Lights lights, long durationMs, long minimumMs) {}

  /** A moment in the cycle: the step that runs, and how long it still does. */
  public record Moment(int step, long leftMs) {}

  public Program {
    steps = List.copyOf(steps);
  }

  /** A program that shows nothing but its steps. */
  public Program(List<Step> steps, long offsetMs) {
    this(steps, offsetMs, null, List.of());
  }

  public Program withOffset(long ms) {
    return new Program(steps, ms, rings, minGreensMs);
  }

  /** The minimum green that the map states for one head, or 0. */
  public long minGreenMs(int head) {
    return head < minGreensMs.size() ? minGreensMs.get(head) : 0;
  }

  /** The lights of its steps, and of every pair of phases that its rings can show besides. */
  public List<Lights> shown() {
    return Stream.concat(
            steps.stream().map(Step::lights),
            rings == null ? Stream.empty() : rings.pairs().stream().map(Stage::lights))
        .toList();
  }

  public int heads() {
    return steps.get(0).lights().size();
  }

  public long cycleMs() {
    long cycleMs = 0;
    for (Step step : steps) {
      cycleMs += step.durationMs();
    }
    return cycleMs;
  }

  /** The step at this position, counted round the cycle either way. */
  public Step step(int position) {
    return steps.get(Math.floorMod(position, steps.size()));
  }

  public Moment at(long timeMs) {
    long intoMs = Math.floorMod(timeMs - offsetMs, cycleMs());
    int step = 0;
    while (intoMs >= steps.get(step).durationMs()) {
      intoMs -= steps.get(step++).durationMs();
    }
    return new Moment(step, steps.get(step).durationMs() - intoMs);
  }

  /** Whether it can show both heads this kind of light at once. */
  public boolean together(int one, int other, Predicate<Light> kind) {
    for (Step step : steps) {
      if (kind.test(step.lights().at(one)) && kind.test(step.lights().at(other))) {
        return true;
      }
    }
    return rings != null && rings.together(one, other, kind);
  }

  /** Whether it has one stage, and yet stops that stage's traffic. */
  public boolean stopsForNobody() {
    List<Stage> stages = StageFinder.find(this);
    return stages.size() == 1
        && steps.stream()
            .anyMatch(
                step ->
                    IntStream.range(0, heads())
                        .anyMatch(
                            head ->
                                stages.get(0).lights().green(head)
                                    && step.lights().at(head) == Light.RED));
  }

  /** Whether a head that is lit at other times is switched off, other than in a flashing green. */
  public boolean darkensAHead() {
    return FlashingGreen.steadied(this).steps.stream()
        .map(Step::lights)
        .anyMatch(
            lights ->
                IntStream.range(0, heads())
                    .filter(head -> lights.at(head).dark())
                    .anyMatch(head -> runMs(head, 0, lights.at(head)::equals) < cycleMs()));
  }

  /** Whether this program has every stage of another. */
  public boolean showsStagesOf(Program other) {
    List<Lights> own = StageFinder.find(this).stream().map(Stage::lights).toList();
    return StageFinder.find(other).stream().allMatch(stage -> own.contains(stage.lights()));
  }

  /** How long a head keeps a kind of light from the start of a step on: at most one cycle. */
  public long runMs(int head, int fromStep, Predicate<Light> kind) {
    long runMs = 0;
    for (int i = 0; i < steps.size() && kind.test(step(fromStep + i).lights().at(head)); i++) {
      runMs += step(fromStep + i).durationMs();
    }
    return runMs;
  }
}
