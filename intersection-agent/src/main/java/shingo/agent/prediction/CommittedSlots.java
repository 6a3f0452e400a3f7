package shingo.agent.prediction;

import java.util.HashMap;
import java.util.Map;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;

/**
 * The crossing times that vehicles have been given to slow down for, and that later plans must
 * keep.
 *
 * <p>The agent plans again in every second, so it could otherwise take back a green that a vehicle
 * has already slowed for. The maximum red still takes precedence, and a turning vehicle can still
 * be late because it finds no gap.
 */
public final class CommittedSlots {
  /** A slot is a pledge from this long before. Further ahead, the plan stays free. */
  private static final double WITHIN_SECONDS = 10;

  /** A vehicle slows for a slot that is this much after it could be there. */
  private static final double SLOWS_SECONDS = 1.5;

  private Map<Integer, Long> passMs = Map.of();

  /** From now, or infinite if nothing is pledged. */
  double seconds(Arrival arrival, long nowMs) {
    Long pledgedMs = arrival.advised() ? passMs.get(arrival.vehicle()) : null;
    return pledgedMs == null ? Double.POSITIVE_INFINITY : (pledgedMs - nowMs) / 1000.0;
  }

  /**
   * Takes the slots of a decision. A pledge ends when its vehicle has gone, or has had to stop all
   * the same.
   */
  public void update(Situation situation, double[] passSeconds) {
    Map<Integer, Long> next = null;
    int place = 0;
    for (Situation.Approach queue : situation.queues()) {
      for (Arrival arrival : queue.arrivals()) {
        double pass = passSeconds[place++];
        if (arrival.advised() && arrival.waitedSeconds() == 0) {
          Long before = passMs.get(arrival.vehicle());
          if (before != null
              || (pass <= WITHIN_SECONDS && pass - arrival.dueSeconds() >= SLOWS_SECONDS)) {
            next = next == null ? new HashMap<>() : next;
            next.put(
                arrival.vehicle(),
                before != null ? before : situation.nowMs() + Math.round(1000 * pass));
          }
        }
      }
    }
    passMs = next == null ? Map.of() : next;
  }
}
