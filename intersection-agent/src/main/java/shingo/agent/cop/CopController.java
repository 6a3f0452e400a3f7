package shingo.agent.cop;

import shingo.agent.control.Controller;
import shingo.agent.control.Decision;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Situation;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.agent.split.SplitController;

/**
 * Shingo's own controller. It plans freely, vehicle by vehicle, while most vehicles are heard. With
 * less evidence it keeps a cycle, and with none it leaves the signal to the map's own plan.
 */
public final class CopController implements Controller {
  /** Free planning begins above the first penetration rate, and ends below the second. */
  private static final double FREE_FROM = 0.75;

  private static final double FREE_UNTIL = 0.6;

  private static final double PRIORITY_SECONDS = 25;

  /**
   * The price of a road, averaged over so many seconds, at which a junction counts as congested.
   */
  private static final double CONGESTED_PRICE = 3;

  private static final double CONGESTION_SECONDS = 60;

  private final RollingHorizonController rolling;
  private final SplitController splits;
  private boolean free;
  private boolean congested;
  private double congestion;

  public CopController(Site site, AgentSettings settings) {
    rolling = new RollingHorizonController(site, settings);
    splits = new SplitController(site, settings);
  }

  /** Whether a vehicle with priority is due so soon that only free planning can serve it. */
  private static boolean priority(Situation situation) {
    for (Situation.Approach queue : situation.queues()) {
      for (Arrival arrival : queue.arrivals()) {
        if (arrival.priority() > 0 && arrival.dueSeconds() < PRIORITY_SECONDS) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public Decision decide(Situation situation) {
    free = situation.evidence().penetration() > (free ? FREE_UNTIL : FREE_FROM);
    if (priority(situation)) {
      return rolling.plan(situation);
    }
    double price = 0;
    for (double one : situation.prices()) {
      price = Math.max(price, one);
    }
    for (Situation.Exit exit : situation.exits()) {
      price = Math.max(price, exit.price());
    }
    congestion += (price - congestion) / CONGESTION_SECONDS;
    congested = congestion > CONGESTED_PRICE * (congested ? 0.3 : 1);
    if (free && !congested) {
      return rolling.decide(situation);
    }
    rolling.forget();
    // In a jam, long waits at its edge are meant.
    boolean losing = situation.evidence().behindPlan() && !congested;
    return situation.evidence().estimated() && !losing
        ? splits.decide(situation)
        : Decision.fixedPlan(0);
  }
}
