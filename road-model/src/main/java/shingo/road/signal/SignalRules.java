package shingo.road.signal;

import java.util.Arrays;
import java.util.Collections;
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
  private final HeadTiming[] timings;
  private final boolean[] crossing;
  private final long longestChangeMs;
  private final long[][] intergreenMs;
  private final long[][] handOverMs;
  private final boolean[][] outranks;

  public SignalRules(Signal signal) {
    this.signal = signal;
    model = this;
    program = FlashingGreen.steadied(signal.program());
    stages = StageFinder.find(program);
    showable =
        Stream.concat(stages.stream(), FeasibleStages.beyond(signal, stages).stream()).toList();
    int heads = signal.heads();
    foes = new int[heads][];
    Arrays.setAll(
        foes,
        i -> IntStream.range(0, heads).filter(j -> j != i && signal.conflicts()[i][j]).toArray());
    timings = new HeadTiming[heads];
    intergreenMs = new long[heads][heads];
    handOverMs = new long[heads][heads];
    outranks = new boolean[heads][heads];
    Stream.concat(Stream.of(program), signal.control().programs().stream())
        .distinct()
        .forEach(this::tighten);
    crossing = new boolean[heads];
    signal.crossings().forEach(one -> crossing[one.head()] = true);
    longestChangeMs = findLongestChangeMs();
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

  private void tighten(Program read) {
    Program by = FlashingGreen.steadied(read);
    var clearances = new Clearances(signal, by, foes);
    List<Stage> itsStages = StageFinder.find(by);
    for (int head = 0; head < foes.length; head++) {
      HeadTiming its =
          HeadTiming.of(
              by,
              itsStages,
              clearances,
              signal.control().fixedTime(),
              head,
              FlashingGreen.of(read, head));
      timings[head] = timings[head] == null ? its : timings[head].strictest(its);
      for (int foe : foes[head]) {
        intergreenMs[head][foe] =
            Math.max(intergreenMs[head][foe], clearances.intergreenMs[head][foe]);
        handOverMs[head][foe] = Math.max(handOverMs[head][foe], clearances.handOverMs[head][foe]);
      }
    }
  }

  private long findLongestChangeMs() {
    long greenMs = 0;
    long clearanceMs = 0;
    for (int head = 0; head < foes.length; head++) {
      HeadTiming timing = timings[head];
      greenMs =
          Math.max(
              greenMs,
              Math.max(timing.minGreenMs(), timing.minArrowMs()) + timing.flashing().durationMs());
      clearanceMs = Math.max(clearanceMs, timing.amberMs() + Collections.max(timing.leastRedsMs()));
      for (int foe : foes[head]) {
        clearanceMs =
            Math.max(clearanceMs, Math.max(intergreenMs[head][foe], handOverMs[head][foe]));
      }
    }
    return greenMs + clearanceMs;
  }

  /** The limits of a signal that is built like another. */
  private SignalRules(Signal signal, SignalRules model) {
    this.signal = signal;
    this.model = model;
    program = model.program;
    stages = model.stages;
    showable = model.showable;
    foes = model.foes;
    timings = model.timings;
    crossing = model.crossing;
    longestChangeMs = model.longestChangeMs;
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

  /** Whether a head is a pedestrian crossing's. */
  public boolean crossing(int head) {
    return crossing[head];
  }

  /** The longest minimum green and the longest clearance together. */
  public long longestChangeMs() {
    return longestChangeMs;
  }

  public HeadTiming timing(int head) {
    return timings[head];
  }

  /** The amber after a head's green. A pedestrian head may have none. */
  public long amberMs(int head) {
    return timings[head].amberMs();
  }

  public long minGreenMs(int head) {
    return timings[head].minGreenMs();
  }

  /** From the end of one head's green until a foe may turn green or gain priority. */
  public long intergreenMs(int ending, int starting) {
    return intergreenMs[ending][starting];
  }

  /** From the end of one head's priority until a foe may turn green. */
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
}
