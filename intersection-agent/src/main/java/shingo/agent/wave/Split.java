package shingo.agent.wave;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import shingo.agent.control.StageTransition;
import shingo.agent.control.StageTransitions;
import shingo.road.signal.Light;
import shingo.road.signal.SignalRules;

/** How one signal shares a cycle among its program's stages, in their order. */
final class Split {
  private final SignalRules rules;
  private final StageTransition[] changes;

  /** By stage: how long it is asked for, with the change into it. */
  private final int[] seconds;

  /** The same that its minimum green and its waves need. */
  private final int[] wanted;

  private final int waveStage;

  /** The shortest cycle that gives every wave its green. */
  final int wantedSeconds;

  /** The shortest that is safe. */
  final int leastSeconds;

  /**
   * Gives the stages of these heads their green first, and then keeps to the program's proportions.
   */
  Split(SignalRules rules, List<Integer> waveHeads, int greenSeconds, int cycleSeconds) {
    this.rules = rules;
    int stages = rules.stages().size();
    var table = new StageTransitions(rules);
    changes =
        IntStream.range(0, stages)
            .mapToObj(stage -> table.between((stage + stages - 1) % stages, stage))
            .toArray(StageTransition[]::new);
    seconds =
        IntStream.range(0, stages)
            .map(
                stage ->
                    Math.max(
                        changes[stage].doneSeconds(),
                        changes[stage].shownSeconds()
                            + (int) Math.ceil(rules.stages().get(stage).minimumMs() / 1000.0)))
            .toArray();
    wanted = seconds.clone();
    for (int head : waveHeads) {
      int stage = stageOf(head);
      wanted[stage] = Math.max(seconds[stage], changes[stage].shownSeconds() + greenSeconds);
    }
    waveStage = stageOf(waveHeads.get(0));
    leastSeconds = Arrays.stream(seconds).sum();
    wantedSeconds = Arrays.stream(wanted).sum();
    Comparator<Integer> needier =
        Comparator.<Integer>comparingInt(stage -> Math.min(0, seconds[stage] - wanted[stage]))
            .thenComparingDouble(
                stage ->
                    greenSeconds(stage)
                        / (double) Math.max(1, rules.stages().get(stage).plannedMs()));
    for (int left = cycleSeconds - leastSeconds; left > 0; left--) {
      seconds[IntStream.range(0, stages).boxed().min(needier).orElseThrow()]++;
    }
  }

  /** The stage that serves a head best: protected if any is, and then the longest. */
  int stageOf(int head) {
    return IntStream.range(0, changes.length)
        .boxed()
        .max(
            Comparator.comparing((Integer stage) -> light(stage, head).green())
                .thenComparing(stage -> light(stage, head).priority())
                .thenComparingLong(stage -> rules.stages().get(stage).plannedMs()))
        .orElseThrow();
  }

  private Light light(int stage, int head) {
    return rules.stages().get(stage).lights().at(head);
  }

  int greenSeconds(int stage) {
    return seconds[stage] - changes[stage].shownSeconds();
  }

  /** When in the cycle that stage is shown. */
  int startSecond(int head) {
    int stage = stageOf(head);
    return Arrays.stream(seconds, 0, stage).sum() + changes[stage].shownSeconds();
  }

  CoordinatedPlan from(int offsetSeconds) {
    return new CoordinatedPlan(offsetSeconds, seconds, wanted, waveStage);
  }
}
