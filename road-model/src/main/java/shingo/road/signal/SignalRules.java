package shingo.road.signal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The limits that a signal's own program sets: its stages, and each head's amber, minimum green and
 * intergreens. A sound program meets them itself, so it can be shown unchanged.
 */
public final class SignalRules {
  /** For a vehicle head that its program takes from green straight to red. */
  private static final long DEFAULT_AMBER_MS = 3000;

  private static final long NEVER = Long.MAX_VALUE;

  private final Signal signal;
  private final SignalRules model;
  private final Program program;
  private final List<Stage> stages;
  private final List<Stage> showable;
  private final int[][] foes;
  private final long[] amberMs;
  private final long[] redAmberMs;
  private final long[] minGreenMs;
  private final long[][] intergreenMs;
  private final long[][] handOverMs;

  public SignalRules(Signal signal) {
    this.signal = signal;
    model = this;
    program = signal.program();
    stages = StageFinder.find(program);
    showable =
        Stream.concat(stages.stream(), FeasibleStages.beyond(signal, stages).stream()).toList();
    int heads = signal.heads();
    foes = new int[heads][];
    Arrays.setAll(
        foes,
        i -> IntStream.range(0, heads).filter(j -> j != i && signal.conflicts()[i][j]).toArray());
    amberMs = IntStream.range(0, heads).mapToLong(this::findAmberMs).toArray();
    redAmberMs =
        IntStream.range(0, heads)
            .mapToLong(head -> shortestRunMs(head, light -> light == Light.RED_AMBER, 0))
            .toArray();
    minGreenMs = IntStream.range(0, heads).mapToLong(this::findMinGreenMs).toArray();
    intergreenMs = new long[heads][heads];
    handOverMs = new long[heads][heads];
    findIntergreens();
  }

  /** The limits of a signal that is built like another. */
  private SignalRules(Signal signal, SignalRules model) {
    this.signal = signal;
    this.model = model;
    program = signal.program();
    stages = model.stages;
    showable = model.showable;
    foes = model.foes;
    amberMs = model.amberMs;
    redAmberMs = model.redAmberMs;
    minGreenMs = model.minGreenMs;
    intergreenMs = model.intergreenMs;
    handOverMs = model.handOverMs;
  }

  /** The rules of many signals. Those that are built alike share one set of tables. */
  public static List<SignalRules> of(List<Signal> signals) {
    Map<Build, SignalRules> models = new HashMap<>();
    return signals.stream()
        .map(
            signal ->
                new SignalRules(
                    signal,
                    models.computeIfAbsent(Build.of(signal), unused -> new SignalRules(signal))))
        .toList();
  }

  /** The same object for all signals that share their tables. */
  public SignalRules model() {
    return model;
  }

  public Signal signal() {
    return signal;
  }

  public int heads() {
    return foes.length;
  }

  /** The program's own stages, in its order. */
  public List<Stage> stages() {
    return stages;
  }

  /**
   * Every stage that may be asked for, by number: the program's own, and then further feasible
   * ones.
   */
  public List<Stage> showable() {
    return showable;
  }

  /** The heads whose paths cross or merge with this one's. Callers do not change the array. */
  public int[] foes(int head) {
    return foes[head];
  }

  /** The amber after a head's green. A pedestrian head may have none. */
  public long amberMs(int head) {
    return amberMs[head];
  }

  public long redAmberMs(int head) {
    return redAmberMs[head];
  }

  public long minGreenMs(int head) {
    return minGreenMs[head];
  }

  /** From the end of one head's green until a foe may turn green or gain priority. */
  public long intergreenMs(int ending, int starting) {
    return intergreenMs[ending][starting];
  }

  /** From one head's fall from protected to permitted until a foe may turn green. */
  public long handOverMs(int yielding, int starting) {
    return handOverMs[yielding][starting];
  }

  /** Whether the program ever shows both heads this kind of light at once. */
  public boolean together(int one, int other, Predicate<Light> kind) {
    return program.steps().stream()
        .anyMatch(step -> kind.test(step.lights().at(one)) && kind.test(step.lights().at(other)));
  }

  private long shortestRunMs(int head, Predicate<Light> kind, long otherwiseMs) {
    return IntStream.range(0, program.steps().size())
        .filter(step -> kind.test(light(step, head)) && !kind.test(light(step - 1, head)))
        .mapToLong(step -> program.runMs(head, step, kind))
        .min()
        .orElse(otherwiseMs);
  }

  private Light light(int step, int head) {
    return program.step(step).lights().at(head);
  }

  private long findAmberMs(int head) {
    long othersMs =
        IntStream.range(0, heads())
            .mapToLong(other -> shortestRunMs(other, light -> light == Light.AMBER, NEVER))
            .min()
            .orElse(NEVER);
    long otherwiseMs = othersMs == NEVER ? DEFAULT_AMBER_MS : othersMs;
    return shortestRunMs(
        head, light -> light == Light.AMBER, signal.crossing(head) ? 0 : otherwiseMs);
  }

  private long findMinGreenMs(int head) {
    long stageMs =
        stages.stream()
            .filter(stage -> stage.lights().green(head))
            .mapToLong(Stage::minimumMs)
            .min()
            .orElse(0);
    long anyStageMs = stages.stream().mapToLong(Stage::minimumMs).min().orElse(0);
    long runMs = shortestRunMs(head, Light::green, StageFinder.MIN_GREEN_MS);
    return Math.max(
        Math.min(runMs, Math.max(stageMs, StageFinder.MIN_GREEN_MS)),
        Math.min(anyStageMs, StageFinder.MIN_GREEN_MS));
  }

  /**
   * A pair that follows directly in the program keeps the program's own time. A pair that the
   * program parts by a whole stage gets the time that the ending head leaves to its other foes, or
   * failing that, its amber and the signal's shortest all-red.
   */
  private void findIntergreens() {
    Gap[][] gaps = new Gap[heads()][heads()];
    long[] clearsMs = new long[heads()];
    Arrays.fill(clearsMs, NEVER);
    long leastMs = NEVER;
    long allRedMs = NEVER;
    for (int ending = 0; ending < heads(); ending++) {
      for (int starting : foes[ending]) {
        Gap gap = gap(ending, starting, Light::green);
        gaps[ending][starting] = gap;
        if (!together(ending, starting, Light::green)) {
          leastMs = Math.min(leastMs, gap.ms());
          if (gap.direct()) {
            clearsMs[ending] = Math.min(clearsMs[ending], gap.ms());
            allRedMs = Math.min(allRedMs, Math.max(0, gap.ms() - amberMs[ending]));
          }
        }
      }
    }
    for (int ending = 0; ending < heads(); ending++) {
      long usualMs =
          clearsMs[ending] != NEVER
              ? clearsMs[ending]
              : amberMs[ending] + (allRedMs == NEVER ? 0 : allRedMs);
      for (int starting : foes[ending]) {
        Gap gap = gaps[ending][starting];
        boolean hard = !together(ending, starting, Light::green);
        long ms =
            hard && gap.direct()
                ? gap.ms()
                : Math.min(gap.ms(), Math.max(usualMs, amberMs[ending]));
        intergreenMs[ending][starting] =
            hard ? Math.max(ms, Math.max(amberMs[ending], leastMs == NEVER ? 0 : leastMs)) : ms;
        handOverMs[ending][starting] =
            Math.min(amberMs[ending], gap(ending, starting, Light::priority).ms());
      }
    }
  }

  /** A time between two heads in the program, which is direct if no stage is shown during it. */
  private record Gap(long ms, boolean direct) {}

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
      for (int step = from; step < from + steps && !kind.test(light(step, ending)); step++) {
        Light before = light(step - 1, starting);
        Light after = light(step, starting);
        if ((after.green() && !before.green()) || (after.priority() && !before.priority())) {
          least = ms < least.ms() ? new Gap(ms, direct) : least;
          break;
        }
        Lights shown = program.step(step).lights();
        direct &= stages.stream().noneMatch(stage -> stage.lights().equals(shown));
        ms += program.step(step).durationMs();
      }
    }
    return least;
  }
}
