package shingo.agent.baseline;

import shingo.agent.control.Controller;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;

/** Runs the map's own plan, shifted by a constant time. */
public record FixedController(long shiftMs) implements Controller {
  /** Neighbours run half a cycle apart. */
  public static FixedController alternating(Site site) {
    return new FixedController(
        site.odd() ? site.rules().signal().program().cycleMs() / 2000 * 1000 : 0);
  }

  @Override
  public Decision decide(Situation situation) {
    return Decision.fixedPlan(shiftMs);
  }
}
