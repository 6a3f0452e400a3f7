package shingo.sim.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;

/**
 * The least that a signal's own programs ever show, found by playing their lights. The safety audit
 * takes its limits from here, and so shares no reasoning with the guard.
 */
final class PlanLimits {
  private static final long USUAL_GREEN_MS = 5000;
  private static final long UNSEEN = Long.MAX_VALUE / 4;

  private record Sequence(int head, Light before, Light light, Light after) {}

  private final boolean[][] conflicts;
  private final int heads;
  private final long[] amberMs;
  private final long[] greenMs;
  private final long[] statedGreenMs;
  private final long[] allRedMs;
  private final long[][] gapMs;
  private final long[] arrowMs;
  private final long[] arrowAmberMs;

  /** By head: each light that it shows, with the longest time for which it does. */
  private final List<Map<Light, Long>> longestMs = new ArrayList<>();

  /** Each three lights that a head shows in a row. */
  private final Set<Sequence> sequences = new HashSet<>();

  /** By pair of heads: whether both are ever green, and whether both ever have priority. */
  final boolean[][] bothGreen;

  final boolean[][] bothPriority;

  /** By head and foe: whether the head ever has priority while the foe is green or amber. */
  final boolean[][] priorityBeside;

  PlanLimits(Signal signal) {
    conflicts = signal.conflicts();
    heads = signal.heads();
    amberMs = unseen();
    greenMs = unseen();
    statedGreenMs = unseen();
    allRedMs = unseen();
    arrowMs = unseen();
    arrowAmberMs = unseen();
    IntStream.range(0, heads).forEach(head -> longestMs.add(new EnumMap<>(Light.class)));
    gapMs = Stream.generate(this::unseen).limit(heads).toArray(long[][]::new);
    bothGreen = new boolean[heads][heads];
    bothPriority = new boolean[heads][heads];
    priorityBeside = new boolean[heads][heads];
    Stream.concat(Stream.of(signal.program()), signal.control().programs().stream())
        .distinct()
        .forEach(
            program -> {
              program.shown().forEach(this::notePairs);
              program.steps().forEach(step -> noteMinimum(program, step));
              play(program.steps());
              IntStream.range(0, heads).forEach(head -> playAlone(program.steps(), head));
            });
  }

  private long[] unseen() {
    long[] times = new long[heads];
    Arrays.fill(times, UNSEEN);
    return times;
  }

  private void noteMinimum(Program program, Program.Step step) {
    for (int head = 0; head < heads; head++) {
      if (step.lights().green(head) && !step.lights().changing()) {
        statedGreenMs[head] =
            Math.min(statedGreenMs[head], Math.max(step.minimumMs(), program.minGreenMs(head)));
      }
    }
  }

  private void notePairs(Lights lights) {
    for (int head = 0; head < heads; head++) {
      if (!lights.green(head)) {
        continue;
      }
      for (int other = 0; other < heads; other++) {
        Light theirs = lights.at(other);
        boolean priority = lights.at(head).priority();
        bothGreen[head][other] |= theirs.green();
        bothPriority[head][other] |= priority && theirs.priority();
        priorityBeside[head][other] |= priority && (theirs.green() || theirs == Light.AMBER);
      }
    }
  }

  /** Plays two cycles and a step, so that every time is seen from its start to its end. */
  private void play(List<Program.Step> steps) {
    long[] startedMs = unseen();
    long[] endedMs = unseen();
    boolean[] closing = new boolean[heads];
    long lastRedMs = UNSEEN;
    long firstGreenMs = UNSEEN;
    long nowMs = 0;
    for (int i = 1; i <= 2 * steps.size() + 1; i++) {
      Lights before = steps.get((i - 1) % steps.size()).lights();
      Lights after = steps.get(i % steps.size()).lights();
      for (int head = 0; head < heads; head++) {
        if (before.green(head) && !after.green(head)) {
          endedMs[head] = nowMs;
          closing[head] = true;
          lower(greenMs, head, startedMs[head], nowMs);
        }
        if (closing[head] && after.at(head) != Light.AMBER) {
          closing[head] = false;
          if (!after.green(head)) {
            lower(amberMs, head, endedMs[head], nowMs);
          }
        }
        if (after.at(head) == Light.RED && (before.green(head) || before.at(head) == Light.AMBER)) {
          lastRedMs = nowMs;
          firstGreenMs = UNSEEN;
        }
      }
      for (int head = 0; head < heads; head++) {
        if (after.green(head) && !before.green(head)) {
          startedMs[head] = nowMs;
          firstGreenMs = Math.min(firstGreenMs, nowMs);
          lower(allRedMs, head, lastRedMs, firstGreenMs);
          for (int other = 0; other < heads; other++) {
            if (!after.green(other)) {
              lower(gapMs[other], head, endedMs[other], nowMs);
            }
          }
        }
      }
      nowMs += steps.get(i % steps.size()).durationMs();
    }
  }

  /** Notes each of one head's lights that is seen to start and to end, in two cycles and a step. */
  private void playAlone(List<Program.Step> steps, int head) {
    Light before = null;
    Light light = steps.get(0).lights().at(head);
    long ms = 0;
    for (int i = 1; i <= 2 * steps.size() + 1; i++) {
      Program.Step step = steps.get(i % steps.size());
      Light after = step.lights().at(head);
      if (after != light) {
        if (before != null) {
          sequences.add(new Sequence(head, before, light, after));
          longestMs.get(head).merge(light, ms, Math::max);
          if (light == Light.PROTECTED) {
            lower(arrowMs, head, 0, ms);
          } else if (light == Light.AMBER && before == Light.PROTECTED) {
            lower(arrowAmberMs, head, 0, ms);
          }
        }
        before = light;
        light = after;
        ms = 0;
      }
      ms += step.durationMs();
    }
  }

  /** Whether the head's priority ends with amber, and never turns straight into yielding. */
  boolean endsArrowWithAmber(int head) {
    return arrowAmberMs[head] != UNSEEN
        && sequences.stream()
            .noneMatch(
                one ->
                    one.head() == head
                        && one.light() == Light.PROTECTED
                        && one.after() == Light.PERMITTED);
  }

  long arrowMs(int head) {
    return Math.min(USUAL_GREEN_MS, orZero(arrowMs[head]));
  }

  long arrowAmberMs(int head) {
    return orZero(arrowAmberMs[head]);
  }

  /**
   * Whether the head ever shows an amber between these two lights. A blink stands for its green.
   */
  boolean amberBetween(int head, Light before, Light after) {
    return sequences.contains(new Sequence(head, before, Light.AMBER, after))
        || (before.dark() && amberBetween(head, Light.PROTECTED, after));
  }

  /** The longest that the head shows a light, or a very long time if it is never seen to end. */
  long longestMs(int head, Light light) {
    return longestMs.get(head).getOrDefault(light, UNSEEN);
  }

  private static void lower(long[] least, int head, long fromMs, long toMs) {
    if (fromMs != UNSEEN) {
      least[head] = Math.min(least[head], toMs - fromMs);
    }
  }

  private static long orZero(long ms) {
    return ms == UNSEEN ? 0 : ms;
  }

  long amberMs(int head) {
    return orZero(amberMs[head]);
  }

  long greenMs(int head) {
    return Math.max(Math.min(USUAL_GREEN_MS, orZero(greenMs[head])), orZero(statedGreenMs[head]));
  }

  /**
   * The ending head's amber and the all-red before the starting one. A head with no amber, as at a
   * crossing, keeps the least time that it leaves to any foe.
   */
  long intergreenMs(int ending, int starting) {
    if (bothGreen[ending][starting]) {
      return 0;
    }
    long neededMs = amberMs(ending) + orZero(allRedMs[starting]);
    if (amberMs[ending] == 0) {
      neededMs = UNSEEN;
      for (int foe = 0; foe < heads; foe++) {
        if (conflicts[ending][foe] && !bothGreen[ending][foe]) {
          neededMs = Math.min(neededMs, gapMs[ending][foe]);
        }
      }
    }
    return Math.min(orZero(gapMs[ending][starting]), neededMs);
  }
}
