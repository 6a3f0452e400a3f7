package shingo.road.signal;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The times that bind one head, whatever its foes show.
 *
 * @param amberMs the amber after its green; a pedestrian head may have none
 * @param redAmberMs the shortest red and amber before its green, or 0
 * @param minGreenMs the least steady green
 * @param clearsArrow whether its priority ends with an amber, even where a yielding green follows
 * @param minArrowMs the least time for which such a head has priority
 * @param leastRedsMs the values of {@link #leastRedMs}
 * @param startedByAmber the greens that the program leads into with red and then amber
 */
public record HeadTiming(
    long amberMs,
    long redAmberMs,
    long longestRedAmberMs,
    long minGreenMs,
    boolean clearsArrow,
    long minArrowMs,
    List<Long> leastRedsMs,
    Set<Light> startedByAmber,
    FlashingGreen flashing) {
  /** The least red revert that a NEMA cabinet allows. */
  private static final long RED_REVERT_MS = 2000;

  /** Reads the times from a program whose greens are steady. */
  static HeadTiming of(
      Program program,
      List<Stage> stages,
      Clearances clearances,
      boolean fixedTime,
      int head,
      FlashingGreen flashing) {
    long amberMs = clearances.amberMs[head];
    long redClearanceMs = amberMs == 0 ? 0 : clearances.clearedMs(head) - amberMs;
    List<Long> leastRedsMs = new ArrayList<>();
    for (boolean from : List.of(false, true)) {
      for (boolean to : List.of(false, true)) {
        long ms =
            from && !to && flashing.spellsMs().isEmpty()
                ? clearances.arrowClearedMs(head) - amberMs
                : Math.max(RED_REVERT_MS, redClearanceMs);
        leastRedsMs.add(Math.min(ms, shortestRedMs(program, head, from, to)));
      }
    }
    boolean clearsArrow = clearances.clearsArrow(head);
    return new HeadTiming(
        amberMs,
        runsMs(program, head, Light.RED_AMBER::equals).min().orElse(0),
        runsMs(program, head, Light.RED_AMBER::equals).max().orElse(0),
        minimumMs(program, stages, fixedTime, head, Light::green, flashing),
        clearsArrow,
        clearsArrow ? minimumMs(program, stages, fixedTime, head, Light::priority, flashing) : 0,
        List.copyOf(leastRedsMs),
        startedByAmber(program, head),
        flashing);
  }

  /**
   * The least red between its amber and its next green, by whether the last and the next green have
   * priority. From priority to yielding it is the arrow's red clearance, and otherwise the red
   * revert. It is never more than the program itself shows between two such greens.
   */
  public long leastRedMs(boolean fromPriority, boolean toPriority) {
    return leastRedsMs.get((fromPriority ? 2 : 0) + (toPriority ? 1 : 0));
  }

  /** The least red between an amber that has ended no green and this green. */
  public long leastRedAfterIdleAmberMs(Light green) {
    return startedByAmber.contains(green) ? 0 : RED_REVERT_MS;
  }

  /** The times that satisfy two programs. */
  HeadTiming strictest(HeadTiming other) {
    return new HeadTiming(
        Math.max(amberMs, other.amberMs),
        redAmberMs,
        Math.max(longestRedAmberMs, other.longestRedAmberMs),
        Math.max(minGreenMs, other.minGreenMs),
        clearsArrow || other.clearsArrow,
        Math.max(minArrowMs, other.minArrowMs),
        IntStream.range(0, leastRedsMs.size())
            .mapToObj(i -> Math.max(leastRedsMs.get(i), other.leastRedsMs.get(i)))
            .toList(),
        startedByAmber.stream().filter(other.startedByAmber::contains).collect(toUnmodifiableSet()),
        other.flashing.durationMs() > flashing.durationMs() ? other.flashing : flashing);
  }

  private static IntStream starts(Program of, int head, Predicate<Light> kind) {
    return IntStream.range(0, of.steps().size())
        .filter(
            step ->
                kind.test(of.step(step).lights().at(head))
                    && !kind.test(of.step(step - 1).lights().at(head)));
  }

  private static LongStream runsMs(Program of, int head, Predicate<Light> kind) {
    return starts(of, head, kind).mapToLong(step -> of.runMs(head, step, kind));
  }

  private static Set<Light> startedByAmber(Program of, int head) {
    return starts(of, head, Light.AMBER::equals)
        .filter(first -> of.step(first - 1).lights().at(head) == Light.RED)
        .mapToObj(
            first ->
                IntStream.iterate(first, step -> step + 1)
                    .mapToObj(step -> of.step(step).lights().at(head))
                    .dropWhile(Light.AMBER::equals)
                    .findFirst()
                    .orElseThrow())
        .filter(Light::green)
        .collect(toUnmodifiableSet());
  }

  /** The least time from the amber of one kind of green to a next green of the given kind. */
  private static long shortestRedMs(
      Program of, int head, boolean fromPriority, boolean toPriority) {
    Predicate<Light> closed = light -> !light.green();
    return starts(of, head, closed)
        .filter(
            first -> {
              int next = first;
              while (!of.step(next).lights().green(head)) {
                next++;
              }
              return of.step(first - 1).lights().at(head).priority() == fromPriority
                  && of.step(next).lights().at(head).priority() == toPriority;
            })
        .mapToLong(
            first -> of.runMs(head, first, closed) - of.runMs(head, first, Light.AMBER::equals))
        .min()
        .orElse(Long.MAX_VALUE);
  }

  /**
   * The least minimum of the stages that give the head this kind of light. Only a fixed-time
   * program can show that a shorter time than the usual minimum is meant, and none can shorten a
   * minimum that the map states.
   */
  private static long minimumMs(
      Program of,
      List<Stage> stages,
      boolean fixedTime,
      int head,
      Predicate<Light> kind,
      FlashingGreen flashing) {
    long stageMs =
        stages.stream()
            .filter(stage -> kind.test(stage.lights().at(head)))
            .mapToLong(Stage::minimumMs)
            .min()
            .orElse(0);
    long anyStageMs = stages.stream().mapToLong(Stage::minimumMs).min().orElse(0);
    long usualMs = StageFinder.MIN_GREEN_MS;
    OptionalLong runMs = runsMs(of, head, kind).min();
    long floorMs = fixedTime ? Math.min(anyStageMs, usualMs) : usualMs;
    long ms = Math.max(Math.min(runMs.orElse(usualMs), usualMs), Math.max(stageMs, floorMs));
    ms = Math.max(ms, of.minGreenMs(head));
    // The flashing is green too, so it makes up for a steady green that the program keeps short.
    long steadyMs = runMs.orElse(Long.MAX_VALUE) - flashing.durationMs();
    return Math.max(ms - flashing.durationMs(), Math.min(ms, steadyMs));
  }
}
