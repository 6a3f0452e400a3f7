package shingo.agent.planning;

import static shingo.agent.control.Decision.Standing.LONGEST_SECONDS;

import java.util.List;
import shingo.agent.control.Decision;
import shingo.agent.control.MaxRed;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;

/**
 * Says when the next decision is due. A signal in its intergreen or its minimum green has nothing
 * to decide, and neither has one on its own plan. One that holds a green looks again halfway to the
 * planned change, so it looks more often as the change comes nearer, and never changes unseen.
 */
final class Replanning {

  private final boolean fixedTime;
  private final MaxRed maxRed;

  Replanning(Site site, MaxRed maxRed) {
    fixedTime = site.rules().signal().control().fixedTime();
    this.maxRed = maxRed;
  }

  /** How long a decision stands. */
  Decision.Standing after(Decision decision, Situation situation) {
    List<Decision.Change> plan = decision.plan();
    if (plan.isEmpty()) {
      // What leaves under an actuated program cannot be foreseen, and is told second by second.
      return fixedTime || situation.allHeard()
          ? new Decision.Standing(LONGEST_SECONDS, true)
          : Decision.Standing.ONE_TICK;
    }
    int doneSeconds = plan.get(0).change().doneSeconds();
    if (doneSeconds > 0) {
      return new Decision.Standing(Math.min(LONGEST_SECONDS, doneSeconds), true);
    }
    int seconds =
        plan.size() == 1 ? LONGEST_SECONDS : Math.min(LONGEST_SECONDS, plan.get(1).atSeconds() / 2);
    // A queue that is only estimated can leave its prediction unseen.
    return situation.allHeard() && !maxRed.overdueIn(situation, seconds)
        ? new Decision.Standing(seconds, false)
        : Decision.Standing.ONE_TICK;
  }
}
