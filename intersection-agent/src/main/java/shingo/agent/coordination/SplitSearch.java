package shingo.agent.coordination;

import java.util.HashMap;
import java.util.Map;
import shingo.agent.control.Situation;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.SignalModel;

/**
 * Keeps a signal's splits for each length of cycle that its group might take. They start as the own
 * plan's, and move by a few seconds at a time where that is clearly better at an even flow.
 */
final class SplitSearch {
  private static final int STEP_SECONDS = 2;
  private static final int MOST_STEPS = 6;

  /** The share of the cost that a step must save, for each unit of doubt. */
  private static final double STEP_GAIN = 0.35;

  /**
   * Two cycles in one cut a platoon in two, which an even flow does not show. So they must cost
   * less than this share of one, and are given up above the next.
   */
  private static final double DOUBLES = 0.7;

  private static final double UNDOUBLES = 0.85;

  /** Splits, and what they cost in a second. */
  record Priced(Splits splits, double cost) {}

  private final SignalModel model;
  private final Map<Integer, Splits> byCycle = new HashMap<>();

  SplitSearch(SignalModel model) {
    this.model = model;
  }

  /** For a cycle that has room for the minimum greens. */
  Splits of(int cycleSeconds) {
    return byCycle.computeIfAbsent(cycleSeconds, cycle -> Splits.ofOwnPlan(model, cycle, 1));
  }

  void keep(Splits splits) {
    byCycle.put(splits.cycleSeconds(), splits);
  }

  /** Forgets those of a cycle that nobody has any more. */
  void drop(int cycleSeconds) {
    byCycle.remove(cycleSeconds);
  }

  /** Loads the lanes with their estimated flows, spread evenly. */
  QueueModel load(Situation situation) {
    QueueModel queues = QueueModel.fitting(model);
    queues.demand.loadSteady(model, situation, queue -> 1);
    return queues;
  }

  /** Improves the splits of one cycle. */
  Priced improve(Situation situation, int cycleSeconds) {
    QueueModel queues = load(situation);
    double clear = 1 - STEP_GAIN * situation.flowDoubt();
    Priced best = climb(priced(of(cycleSeconds), queues), queues, clear);
    int repeats = 3 - best.splits().repeats();
    if (cycleSeconds % repeats == 0 && cycleSeconds / repeats >= Splits.leastCycleSeconds(model)) {
      Priced other =
          climb(priced(Splits.ofOwnPlan(model, cycleSeconds, repeats), queues), queues, clear);
      best = other.cost() < (repeats == 2 ? DOUBLES : 1 / UNDOUBLES) * best.cost() ? other : best;
    }
    keep(best.splits());
    return best;
  }

  private static Priced priced(Splits splits, QueueModel queues) {
    return new Priced(splits, splits.cycle().costPerSecond(queues));
  }

  /** Each step is between the longest stage and another. */
  private Priced climb(Priced start, QueueModel queues, double clear) {
    Priced best = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      Priced before = best;
      int[] seconds = before.splits().stageSeconds();
      int longest = before.splits().longestStage();
      for (int stage = 0; stage < seconds.length; stage++) {
        best = better(best, before.splits(), longest, stage, queues);
        best = better(best, before.splits(), stage, longest, queues);
      }
      if (best.cost() >= clear * before.cost()) {
        return before;
      }
    }
    return best;
  }

  private static Priced better(Priced best, Splits splits, int from, int to, QueueModel queues) {
    if (from == to || !splits.spares(from, STEP_SECONDS)) {
      return best;
    }
    Priced tried = priced(splits.moved(from, to, STEP_SECONDS), queues);
    return tried.cost() < best.cost() ? tried : best;
  }
}
