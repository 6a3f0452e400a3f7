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
  /** A vehicle that needs longer is held up by something that a red light does not mend. */
  private static final int LONGEST_SECONDS = 6;

  /** A hold begins for a vehicle that needs longer than this. Cross traffic copes with the rest. */
  private static final double STRAGGLER_SECONDS = 2.5;

  private static final double CLEAR_SECONDS = 0.5;

  private final SignalRules rules;
  private int heldSeconds;

  public ClearanceExtension(SignalRules rules) {
    this.rules = rules;
  }

  /** The wish, held back if need be. Called once a tick. */
  public StageRequest.Wish check(StageRequest.Wish wish, Situation situation) {
    if (wish instanceof StageRequest.Show show
        && opensAcrossStraggler(rules.showable().get(show.stage()).lights(), situation)
        && heldSeconds < LONGEST_SECONDS) {
      heldSeconds++;
      return new StageRequest.Show(show.stage(), true);
    }
    heldSeconds = 0;
    return wish;
  }

  private boolean opensAcrossStraggler(Lights wanted, Situation situation) {
    Heads now = situation.heads();
    for (int head = 0; head < wanted.size(); head++) {
      if (situation.clearSeconds()[head] > (heldSeconds > 0 ? CLEAR_SECONDS : STRAGGLER_SECONDS)
          && !wanted.green(head)) {
        Heads next = now.copy();
        next.advance(situation.nowMs(), wanted);
        if (Arrays.stream(rules.foes(head))
            .anyMatch(foe -> now.at(foe) == Light.RED && next.at(foe).green())) {
          return true;
        }
      }
    }
    return false;
  }
}
