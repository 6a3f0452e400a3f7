package shingo.road.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The ambers and intergreens that one program shows. A program gives a time only for heads that
 * follow each other in it, so the times of the other pairs are inferred from those.
 */
final class Clearances {
  /** For a vehicle head that its program takes from green straight to red. */
  private static final long DEFAULT_AMBER_MS = 3000;

  /** Greens that go on this long after a head's amber show an early cut-off, not a clearance. */
  private static final long CUT_OFF_MS = 3000;

  /** The speed at which the last vehicle is taken to clear a stretch that both directions use. */
  private static final double CLEARING_MPS = 5;

  private static final long NEVER = Long.MAX_VALUE;

  /** A time between two heads, which is direct if the program spends it on nothing else. */
  private record Gap(long ms, boolean direct) {}

  private final Signal signal;
  private final Program program;
  private final List<Stage> stages;
  private final int[][] foes;

  /** By head: the least time that the program leaves from its green to a foe's, or 0. */
  private final long[] clearsMs;

  final long[] amberMs;
  final long[][] intergreenMs;
  final long[][] handOverMs;

  Clearances(Signal signal, Program program, int[][] foes) {
    this.signal = signal;
    this.program = program;
    this.foes = foes;
    stages = StageFinder.find(program);
    long[] shownMs = IntStream.range(0, foes.length).mapToLong(this::closingAmberMs).toArray();
    long usualMs = Arrays.stream(shownMs).filter(ms -> ms > 0).min().orElse(DEFAULT_AMBER_MS);
    amberMs = new long[foes.length];
    Arrays.setAll(
        amberMs, head -> shownMs[head] > 0 || signal.crossing(head) ? shownMs[head] : usualMs);
    clearsMs = new long[foes.length];
    intergreenMs = new long[foes.length][foes.length];
    handOverMs = new long[foes.length][foes.length];
    findIntergreens();
    if (program.rings() != null) {
      takeStated(new RingClearances(program.rings()));
    }
  }

  /** A phase that serves nobody is an all-red, so the cycle's all-red before a head still holds. */
  private void takeStated(RingClearances stated) {
    long[] allRedMs = allRedsMs();
    for (int ending = 0; ending < foes.length; ending++) {
      amberMs[ending] = Math.max(amberMs[ending], stated.amberMs(ending));
      for (int starting : foes[ending]) {
        intergreenMs[ending][starting] =
            Math.max(
                stated.intergreenMs(ending, starting),
                Math.min(intergreenMs[ending][starting], amberMs[ending] + allRedMs[starting]));
      }
    }
  }

  private Light light(int step, int head) {
    return program.step(step).lights().at(head);
  }

  /** The longest amber that follows a green. An amber before a green is a starting signal. */
  private long closingAmberMs(int head) {
    return IntStream.range(0, program.steps().size())
        .filter(step -> light(step - 1, head).green())
        .mapToLong(step -> program.runMs(head, step, light -> light == Light.AMBER))
        .max()
        .orElse(0);
  }

  /**
   * A pair that follows directly keeps the program's own time. Any other pair gets the time that
   * the ending head leaves to its other foes, and at least its amber and the all-red that the
   * program shows before the starting head.
   */
  private void findIntergreens() {
    Gap[][] gaps = new Gap[foes.length][foes.length];
    long leastMs = NEVER;
    for (int ending = 0; ending < foes.length; ending++) {
      long directMs = NEVER;
      long anyMs = NEVER;
      for (int starting : foes[ending]) {
        Gap gap = gap(ending, starting, Light::green);
        gaps[ending][starting] = gap;
        if (!program.together(ending, starting, Light::green)) {
          anyMs = Math.min(anyMs, gap.ms());
          directMs = gap.direct() ? Math.min(directMs, gap.ms()) : directMs;
        }
      }
      leastMs = Math.min(leastMs, anyMs);
      // With no amber to warn them, people need all the time that the program leaves them.
      long ms = closingAmberMs(ending) == 0 ? anyMs : directMs;
      clearsMs[ending] = ms == NEVER ? 0 : ms;
    }
    long[] allRedMs = allRedsMs();
    for (int ending = 0; ending < foes.length; ending++) {
      long yieldsMs = clearsArrow(ending) ? arrowClearedMs(ending) : amberMs[ending];
      for (int starting : foes[ending]) {
        Gap gap = gaps[ending][starting];
        boolean apart = !program.together(ending, starting, Light::green);
        long usualMs =
            Math.max(clearsMs[ending], amberMs[ending] + (apart ? allRedMs[starting] : 0));
        long inferredMs = Math.max(usualMs, acrossJunctionsMs(ending, starting, gaps[ending]));
        long ms = apart && gap.direct() ? gap.ms() : Math.min(gap.ms(), inferredMs);
        intergreenMs[ending][starting] =
            apart ? Math.max(ms, Math.max(amberMs[ending], leastMs == NEVER ? 0 : leastMs)) : ms;
        handOverMs[ending][starting] =
            Math.min(yieldsMs, gap(ending, starting, Light::priority).ms());
      }
    }
  }

  /** From the end of a head's green to the end of its red clearance. */
  long clearedMs(int head) {
    return Math.max(amberMs[head], clearsMs[head]);
  }

  /**
   * Whether the program ends the head's priority with amber, and never goes straight to yielding.
   */
  boolean clearsArrow(int head) {
    List<Light> after = arrowEnds(head).mapToObj(step -> light(step, head)).toList();
    return after.contains(Light.AMBER) && after.stream().noneMatch(Light::green);
  }

  private IntStream arrowEnds(int head) {
    return IntStream.range(0, program.steps().size())
        .filter(step -> light(step - 1, head).priority() && !light(step, head).priority());
  }

  /**
   * From the end of a head's priority to the end of the red clearance that follows it. That is when
   * the program next starts the head or a foe, unless it serves other traffic first.
   */
  long arrowClearedMs(int head) {
    return arrowEnds(head)
        .mapToLong(step -> untilNextStartMs(head, step))
        .filter(ms -> ms != NEVER)
        .map(ms -> Math.max(ms, amberMs[head]))
        .min()
        .orElse(clearedMs(head));
  }

  private long untilNextStartMs(int head, int from) {
    long ms = 0;
    for (int step = from; step < from + program.steps().size(); step++) {
      int at = step;
      if (IntStream.concat(IntStream.of(head), Arrays.stream(foes[head]))
          .anyMatch(one -> light(at, one).green() && !light(at - 1, one).green())) {
        return ms;
      }
      ms += program.step(step).durationMs();
      boolean cutOff =
          ms >= amberMs[head] + CUT_OFF_MS
              && IntStream.range(0, foes.length).anyMatch(one -> light(at, one) == Light.AMBER);
      if (cutOff || stages.stream().anyMatch(s -> s.lights().equals(program.step(at).lights()))) {
        break;
      }
    }
    return NEVER;
  }

  /** The time to clear the road between two junctions of the signal; 0 within one junction. */
  private long acrossJunctionsMs(int ending, int starting, Gap[] gaps) {
    long neededMs = 0;
    long leastMs = NEVER;
    for (Signal.DistantFoes pair : signal.distantFoes()) {
      if (pair.head() == ending) {
        leastMs = Math.min(leastMs, gaps[pair.foe()].ms());
        if (pair.foe() == starting) {
          neededMs = amberMs[ending] + 1000 * (long) Math.ceil(pair.distanceM() / CLEARING_MPS);
        }
      }
    }
    return neededMs > 0 && closingAmberMs(ending) == 0 && leastMs != NEVER
        ? Math.max(neededMs, leastMs)
        : neededMs;
  }

  /**
   * By head: the least time before its green from the last head that turned red to the first that
   * turned green. A head that never starts gets the least of the others.
   */
  private long[] allRedsMs() {
    long[] leastMs = new long[foes.length];
    Arrays.fill(leastMs, NEVER);
    long sinceRedMs = NEVER;
    long allRedMs = NEVER;
    for (int step = 0; step < 2 * program.steps().size(); step++) {
      for (int head = 0; head < foes.length; head++) {
        Light before = light(step - 1, head);
        if (light(step, head) == Light.RED && (before.green() || before == Light.AMBER)) {
          sinceRedMs = 0;
          allRedMs = NEVER;
        }
      }
      for (int head = 0; head < foes.length; head++) {
        if (light(step, head).green() && !light(step - 1, head).green()) {
          allRedMs = Math.min(allRedMs, sinceRedMs);
          leastMs[head] = Math.min(leastMs[head], allRedMs);
        }
      }
      sinceRedMs = sinceRedMs == NEVER ? NEVER : sinceRedMs + program.step(step).durationMs();
    }
    long otherwiseMs = Arrays.stream(leastMs).filter(ms -> ms != NEVER).min().orElse(0);
    return Arrays.stream(leastMs).map(ms -> ms == NEVER ? otherwiseMs : ms).toArray();
  }

  /** The program's least time from one head losing a kind of light to another's rise. */
  private Gap gap(int ending, int starting, Predicate<Light> kind) {
    var least = new Gap(NEVER, false);
    int steps = program.steps().size();
    for (int from = 0; from < steps; from++) {
      if (!kind.test(light(from - 1, ending)) || kind.test(light(from, ending))) {
        continue;
      }
      long ms = 0;
      boolean direct = true;
      for (int step = from; step < from + steps; step++) {
        Light before = light(step - 1, starting);
        Light after = light(step, starting);
        if ((after.green() && !before.green()) || (after.priority() && !before.priority())) {
          least = ms < least.ms() ? new Gap(ms, direct) : least;
          break;
        }
        if (kind.test(light(step, ending))) {
          break;
        }
        ms += program.step(step).durationMs();
        direct &= !servesOthers(program.step(step).lights(), ending, starting, ms);
      }
    }
    return least;
  }

  /** Whether a step that ends so long after a head's green is there for other traffic. */
  private boolean servesOthers(Lights shown, int ending, int starting, long afterMs) {
    return stages.stream().anyMatch(stage -> stage.lights().equals(shown))
        || (amberMs[ending] > 0
            && afterMs >= amberMs[ending] + CUT_OFF_MS
            && IntStream.range(0, foes.length)
                .anyMatch(
                    other ->
                        shown.green(other) && !program.together(other, starting, Light::green)));
  }
}
