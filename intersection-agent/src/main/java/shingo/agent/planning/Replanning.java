package shingo.agent.planning;

import static shingo.agent.control.Decision.Standing.LONGEST_SECONDS;

import java.util.List;
import shingo.agent.control.Decision;
import shingo.agent.control.MaxRed;
import shingo.agent.control.Situation;

/**
 * Says when the next decision is due. A signal in its intergreen or its minimum green has nothing
 * to decide, and neither has one on its own plan. One that holds a green looks again halfway to the
 * planned change, so it looks more often as the change comes nearer, and never changes unseen.
 *
 * <p>All that holds only where every vehicle is heard. A queue that is only estimated can leave its
 * prediction unseen, and the next signal needs its outflow second by second. The controller is then
 * asked in every second, and carries its last plan on while it has nothing to decide.
 */
final class Replanning {

  private final MaxRed maxRed;

  Replanning(MaxRed maxRed) {
    this.maxRed = maxRed;
  }

  /** How long a decision stands. */
  Decision.Standing after(Decision decision, Situation situation) {
    if (!situation.allHeard()) {
      return Decision.Standing.ONE_TICK;
    }
    List<Decision.Change> plan = decision.plan();
    if (plan.isEmpty()) {
      return new Decision.Standing(LONGEST_SECONDS, true);
    }
    int doneSeconds = plan.get(0).change().doneSeconds();
    if (doneSeconds > 0) {
      return new Decision.Standing(Math.min(LONGEST_SECONDS, doneSeconds), true);
    }
    int seconds =
        plan.size() == 1 ? LONGEST_SECONDS : Math.min(LONGEST_SECONDS, plan.get(1).atSeconds() / 2);
    return maxRed.overdueIn(situation, seconds)
        ? Decision.Standing.ONE_TICK
        : new Decision.Standing(seconds, false);
  }
}
