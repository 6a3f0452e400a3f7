package shingo.agent.coordination;

import java.util.Arrays;
import java.util.stream.IntStream;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.prediction.RepeatedCycle;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.Site;
import shingo.road.signal.Program;

/**
 * How one length of cycle is shared among the program's stages, in their order. The cycle begins
 * when the first stage is asked for.
 *
 * @param stageSeconds each with the intergreen before it
 * @param repeats 2 for a light signal that runs two cycles in one, or else 1
 */
record Splits(SignalModel model, int[] stageSeconds, int repeats) {
  /** No cycle is longer, whatever a plan, a message or a memory says. */
  static final int LONGEST_SECONDS = 600;

  /** The shortest cycle that keeps every minimum green. */
  static int leastCycleSeconds(SignalModel model) {
    int seconds = 0;
    for (int stage = 0; stage < model.ownStages; stage++) {
      seconds += leastSeconds(model, stage);
    }
    return seconds;
  }

  /** The own plan's, stretched to a cycle that has room for the minimum greens. */
  static Splits ofOwnPlan(SignalModel model, int cycleSeconds, int repeats) {
    double[] spare = new double[model.ownStages];
    Arrays.setAll(
        spare,
        stage ->
            Math.max(
                1e-3,
                into(model, stage).shownSeconds()
                    + model.site.stages().get(stage).plannedMs() / 1000.0
                    - leastSeconds(model, stage)));
    double scale = (cycleSeconds / repeats - leastCycleSeconds(model)) / Arrays.stream(spare).sum();
    int[] seconds = new int[spare.length];
    double before = 0;
    for (int stage = 0; stage < seconds.length; stage++) {
      double after = before + scale * spare[stage];
      seconds[stage] = leastSeconds(model, stage) + (int) (Math.round(after) - Math.round(before));
      before = after;
    }
    return new Splits(model, seconds, repeats);
  }

  /** When the own plan's cycle begins, in this sense. */
  static long ownOffsetSeconds(SignalModel model) {
    Program program = model.site.rules().signal().program();
    long atMs = program.offsetMs();
    for (Program.Step step : program.steps()) {
      if (step.lights().equals(model.site.stages().get(0).lights())) {
        break;
      }
      atMs += step.durationMs();
    }
    return Math.floorDiv(atMs, 1000) - into(model, 0).shownSeconds();
  }

  private static StageTransition into(SignalModel model, int stage) {
    return model.changes.between(Math.floorMod(stage - 1, model.ownStages), stage);
  }

  private static int leastSeconds(SignalModel model, int stage) {
    return Math.max(1, into(model, stage).doneSeconds());
  }

  int cycleSeconds() {
    return repeats * Arrays.stream(stageSeconds).sum();
  }

  /** How much shorter the cycle could be run once. */
  int spareSeconds() {
    return cycleSeconds() - repeats * leastCycleSeconds(model);
  }

  /** Whether a stage can give up so much. */
  boolean spares(int stage, int seconds) {
    return stageSeconds[stage] - seconds >= leastSeconds(model, stage);
  }

  Splits moved(int from, int to, int seconds) {
    int[] next = stageSeconds.clone();
    next[from] -= seconds;
    next[to] += seconds;
    return new Splits(model, next, repeats);
  }

  /** Whether every stage has its minimum, and the cycle is not beyond all reason. */
  boolean sound() {
    return IntStream.range(0, stageSeconds.length)
            .allMatch(stage -> spares(stage, 0) && stageSeconds[stage] <= LONGEST_SECONDS)
        && cycleSeconds() <= LONGEST_SECONDS;
  }

  int longestStage() {
    int longest = 0;
    for (int stage = 1; stage < stageSeconds.length; stage++) {
      longest = stageSeconds[stage] > stageSeconds[longest] ? stage : longest;
    }
    return longest;
  }

  /** The turn of a stage that is asked for at a phase. Both are counted on over the cycles. */
  long turnAt(double phase) {
    long turn = (long) Math.floor(phase * repeats) * stageSeconds.length;
    while (endsAt(turn) <= phase) {
      turn++;
    }
    return turn;
  }

  /** The phase at which a stage's lights are first shown. */
  double shownFrom(int stage) {
    int before = Arrays.stream(stageSeconds, 0, stage).sum();
    return (before + into(model, stage).shownSeconds()) / (double) cycleSeconds();
  }

  /** The phase at which a turn ends. */
  double endsAt(long turn) {
    int upTo = Arrays.stream(stageSeconds, 0, Math.floorMod(turn, stageSeconds.length) + 1).sum();
    return Math.floorDiv(turn, stageSeconds.length) / (double) repeats
        + upTo / (double) cycleSeconds();
  }

  /** The degree of saturation of the lane that is fullest. */
  double saturation(Situation situation) {
    double most = 0;
    for (int queue = 0; queue < situation.queues().size(); queue++) {
      double share = 0;
      for (Site.Link link : model.site.linksOf(queue)) {
        double greenSeconds = 0;
        for (int stage = 0; stage < stageSeconds.length; stage++) {
          StageTransition change = into(model, stage);
          greenSeconds +=
              change.serves()[link.head()]
                  ? stageSeconds[stage] - Math.max(0, change.opens()[link.head()])
                  : 0;
        }
        share +=
            greenSeconds > 0 ? situation.flowsPerSecond()[link.id()] / (repeats * greenSeconds) : 0;
      }
      most =
          Math.max(most, share * situation.queues().get(queue).headwaySeconds() * cycleSeconds());
    }
    return most;
  }

  RepeatedCycle cycle() {
    return RepeatedCycle.ofStages(model, stageSeconds, repeats);
  }
}
