package shingo.agent.control;

import java.util.Arrays;
import shingo.agent.guard.Heads;
import shingo.proto.StageRequest;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;

/**
 * Lengthens an intergreen while a vehicle of the last stage is still creeping into the junction.
 * Cross traffic that starts around such a vehicle can lock the junction for minutes. Every
 * controller's requests pass through here.
 */
public final class ClearanceExtension {
  /** A vehicle that gains no ground for so long is held by something that red does not mend. */
  private static final int STALLED_SECONDS = 4;

  private static final int LONGEST_SECONDS = 3 * STALLED_SECONDS;

  /** A hold begins for a vehicle that needs longer than this. Cross traffic copes with the rest. */
  private static final double STRAGGLER_SECONDS = 2.5;

  private static final double CLEAR_SECONDS = 0.5;

  private final SignalRules rules;
  private int heldSeconds;

  /** The least that the slowest vehicle has needed during this hold, and how far into it. */
  private double leastSeconds;

  private int gainedAtSeconds;

  public ClearanceExtension(SignalRules rules) {
    this.rules = rules;
  }

  /** The wish, held back if need be. Called once a tick. */
  public StageRequest.Wish check(
      StageRequest.Wish wish, Heads now, long nowMs, double[] clearSeconds) {
    if (wish instanceof StageRequest.Show show) {
      double seconds =
          stragglerSeconds(rules.showable().get(show.stage()).lights(), now, nowMs, clearSeconds);
      if (heldSeconds == 0 || seconds < leastSeconds) {
        leastSeconds = seconds;
        gainedAtSeconds = heldSeconds;
      }
      if (seconds > 0
          && heldSeconds < Math.min(LONGEST_SECONDS, gainedAtSeconds + STALLED_SECONDS)) {
        heldSeconds++;
        return new StageRequest.Show(show.stage(), true);
      }
    }
    heldSeconds = 0;
    return wish;
  }

  /** How long the slowest vehicle needs across whose path these lights would open, or else 0. */
  private double stragglerSeconds(Lights wanted, Heads now, long nowMs, double[] clearSeconds) {
    double most = 0;
    for (int head = 0; head < wanted.size(); head++) {
      double seconds = clearSeconds[head];
      if (seconds > (heldSeconds > 0 ? CLEAR_SECONDS : STRAGGLER_SECONDS) && !wanted.green(head)) {
        Heads next = now.copy();
        next.advance(nowMs, wanted);
        if (Arrays.stream(rules.foes(head))
            .anyMatch(foe -> now.at(foe) == Light.RED && next.at(foe).green())) {
          most = Math.max(most, seconds);
        }
      }
    }
    return most;
  }
}
