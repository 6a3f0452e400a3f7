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
 * less evidence it keeps a cycle. With none, or too little to promise a gain, it leaves the signal
 * to the map's own plan.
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

  /**
   * The plan must have more delay than the cycle by this share, and by the next over the root of
   * the number of probes.
   */
  private static final double LEAST_DOUBT = 0.35;

  private static final double PROBE_DOUBT = 2.2;

  /** With a lower mean flow per lane, a wrong estimate does less harm, and the doubt is smaller. */
  private static final double BUSY_PER_SECOND = 0.075;

  /** Once the plan has been left, this share of that ratio is enough. */
  private static final double STAYING = 0.9;

  private static final long REVIEW_MS = 30_000;

  private final RollingHorizonController rolling;
  private final SplitController splits;
  private boolean free;
  private boolean offPlan;
  private long reviewMs = Long.MIN_VALUE;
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

  /**
   * A cycle that is timed to few probes misses its flows, and gives up any coordination that the
   * plan has. So the fewer the probes and the heavier the traffic, the more it must promise.
   */
  private boolean worthLeavingPlan(Situation situation) {
    if (situation.informed()) {
      offPlan = true;
    } else if (situation.nowMs() >= reviewMs) {
      reviewMs = situation.nowMs() + REVIEW_MS;
      double perLane =
          situation.queues().stream()
              .mapToDouble(queue -> queue.estimate().unheardPerSecond())
              .average()
              .orElse(0);
      double load = Math.min(1, perLane / BUSY_PER_SECOND);
      double doubt = LEAST_DOUBT + PROBE_DOUBT / Math.sqrt(situation.evidence().probes());
      double asked = 1 + doubt * load * load;
      offPlan = splits.ownPlanRatio(situation) > (offPlan ? STAYING * asked : asked);
    }
    return offPlan;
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
    return situation.evidence().estimated() && !losing && (congested || worthLeavingPlan(situation))
        ? splits.decide(situation)
        : Decision.fixedPlan(0);
  }
}
