package shingo.agent.coordination;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import shingo.proto.Coordination.Branch;
import shingo.proto.Coordination.Slot;

/**
 * A leader's two decisions: the group's cycle, and whether the group keeps to it or its signals run
 * free. A change must be wanted in round after round. One that would upset a running group must be
 * for longer, since the sums lag and a transition costs.
 */
final class CycleChoice {
  private static final int FREE_ROUNDS = 3;
  private static final int RUNNING_ROUNDS = 24;

  /** A new cycle's costs need so many rounds to come back from the group's far end. */
  private static final int SETTLING_ROUNDS = 8;

  /**
   * A group starts below this ratio of its cost to that of running free, and stops above the next.
   * Both are under 1, since the model leaves out what it costs to keep in step as the flows change.
   */
  private static final double STARTS = 0.9;

  private static final double STOPS = 0.96;

  private int wantedSeconds;
  private int wantedRounds;
  private int otherwiseRounds;

  /** The offset at which another cycle is now at the same phase. */
  static int offsetInStep(Slot slot, int cycleSeconds, long nowMs) {
    long now = Math.floorDiv(nowMs, 1000);
    long into = Math.floorMod(now - slot.offsetSeconds(), slot.cycleSeconds());
    return Math.floorMod(now - into * cycleSeconds / slot.cycleSeconds(), cycleSeconds);
  }

  /**
   * The leader's slot after one more round.
   *
   * @param cost of each of the cycles to the whole group
   * @param clear the share of the present cycle's cost that another must save
   */
  Slot next(
      Slot slot,
      Branch group,
      List<Integer> cycles,
      IntToDoubleFunction cost,
      double clear,
      long nowMs) {
    if (group.signals() < 2) {
      return slot;
    }
    int best = slot.cycleSeconds();
    double least =
        best < group.neededSeconds()
            ? Double.POSITIVE_INFINITY
            : cost.applyAsDouble(best) * (1 - clear);
    for (int cycle : cycles) {
      if (cycle >= group.neededSeconds() && cost.applyAsDouble(cycle) < least) {
        least = cost.applyAsDouble(cycle);
        best = cycle;
      }
    }
    // Two lengths on the same side may take turns as the best.
    boolean sameWay = (best - slot.cycleSeconds()) * (wantedSeconds - slot.cycleSeconds()) > 0;
    wantedRounds = sameWay ? wantedRounds + 1 : 0;
    wantedSeconds = best;
    if (wantedRounds >= (slot.running() ? RUNNING_ROUNDS : SETTLING_ROUNDS)) {
      wantedRounds = 0;
      otherwiseRounds = 0;
      return new Slot(best, offsetInStep(slot, best, nowMs), slot.running());
    }
    boolean gains = group.framedCost() < group.freeCost() * (slot.running() ? STOPS : STARTS);
    otherwiseRounds = gains == slot.running() ? 0 : otherwiseRounds + 1;
    if (otherwiseRounds >= (slot.running() ? RUNNING_ROUNDS : FREE_ROUNDS)) {
      otherwiseRounds = 0;
      return new Slot(slot.cycleSeconds(), slot.offsetSeconds(), gains);
    }
    return slot;
  }
}
