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
 * intergreens. Where a schedule switches between programs, the strictest of their limits hold.
 */
public final class SignalRules {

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
  private final boolean[][] outranks;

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
    redAmberMs =
        IntStream.range(0, heads)
            .mapToLong(head -> shortestRunMs(program, head, light -> light == Light.RED_AMBER, 0))
            .toArray();
    amberMs = new long[heads];
    minGreenMs = new long[heads];
    intergreenMs = new long[heads][heads];
    handOverMs = new long[heads][heads];
    outranks = new boolean[heads][heads];
    Stream.concat(Stream.of(program), signal.control().programs().stream())
        .distinct()
        .forEach(this::tighten);
    for (Lights lights : program.shown()) {
      for (int head = 0; head < heads; head++) {
        for (int foe : foes[head]) {
          Light theirs = lights.at(foe);
          outranks[head][foe] |=
              lights.at(head).priority() && (theirs.green() || theirs == Light.AMBER);
        }
      }
    }
  }

  private void tighten(Program by) {
    var clearances = new Clearances(signal, by, foes);
    List<Stage> itsStages = StageFinder.find(by);
    for (int head = 0; head < foes.length; head++) {
      amberMs[head] = Math.max(amberMs[head], clearances.amberMs[head]);
      minGreenMs[head] = Math.max(minGreenMs[head], findMinGreenMs(by, itsStages, head));
      for (int foe : foes[head]) {
        intergreenMs[head][foe] =
            Math.max(intergreenMs[head][foe], clearances.intergreenMs[head][foe]);
        handOverMs[head][foe] = Math.max(handOverMs[head][foe], clearances.handOverMs[head][foe]);
      }
    }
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
    outranks = model.outranks;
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
    return program.together(one, other, kind);
  }

  /** Whether a head may have priority while this foe's traffic is still moving. */
  public boolean outranks(int head, int foe) {
    return outranks[head][foe];
  }

  private static long shortestRunMs(Program of, int head, Predicate<Light> kind, long otherwiseMs) {
    return IntStream.range(0, of.steps().size())
        .filter(
            step ->
                kind.test(of.step(step).lights().at(head))
                    && !kind.test(of.step(step - 1).lights().at(head)))
        .mapToLong(step -> of.runMs(head, step, kind))
        .min()
        .orElse(otherwiseMs);
  }

  /**
   * The least minimum of the head's stages. Only a fixed-time program can show that a shorter green
   * than the usual minimum is meant, and none can shorten a minimum that the map states.
   */
  private long findMinGreenMs(Program of, List<Stage> itsStages, int head) {
    List<Stage> serving = itsStages.stream().filter(stage -> stage.lights().green(head)).toList();
    long stageMs = serving.stream().mapToLong(Stage::minimumMs).min().orElse(0);
    long anyStageMs = itsStages.stream().mapToLong(Stage::minimumMs).min().orElse(0);
    long runMs = shortestRunMs(of, head, Light::green, StageFinder.MIN_GREEN_MS);
    long floorMs =
        signal.control().fixedTime()
            ? Math.min(anyStageMs, StageFinder.MIN_GREEN_MS)
            : StageFinder.MIN_GREEN_MS;
    return Math.max(Math.min(runMs, StageFinder.MIN_GREEN_MS), Math.max(stageMs, floorMs));
  }
}
