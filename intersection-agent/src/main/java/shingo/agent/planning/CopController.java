package shingo.agent.planning;

import static java.util.Objects.requireNonNull;
import static shingo.agent.control.Decision.Standing.LONGEST_SECONDS;

import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.control.Controller;
import shingo.agent.control.Decision;
import shingo.agent.control.Frame;
import shingo.agent.control.MaxRed;
import shingo.agent.control.Situation;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;

/**
 * Shingo's own controller. It chooses who times the signal: the dynamic program, the search inside
 * a common cycle while its group keeps one, the search by the cycle while the junction is
 * congested, or the map's own plan until a gain is clear. All searches run the same queue model for
 * the same cost.
 */
public final class CopController implements Controller {
  /** Above the first penetration rate, until it is below the second, no gain need be shown. */
  private static final double MOST_FROM = 0.75;

  private static final double MOST_UNTIL = 0.6;
  private static final double PRIORITY_SECONDS = 25;

  /**
   * The price of a road, averaged over so many seconds, at which a junction counts as congested.
   */
  private static final double CONGESTED_PRICE = 1.5;

  private static final double CONGESTION_SECONDS = 30;

  private enum Search {
    ROLLING,
    FRAMED,
    BY_CYCLE,
    OWN_PLAN
  }

  private final RollingHorizonController rolling;
  private final CycleSearch cycle;
  private final FrameSearch framed;
  private final OwnPlanGate gate;
  private final MaxRed maxRed;

  private final Replanning replanning;
  private @Nullable Frame frame;
  private Search last = Search.OWN_PLAN;
  private long lastMs = Long.MIN_VALUE / 2;
  private boolean most;
  private boolean congested;
  private double congestion;

  public CopController(Site site, AgentSettings settings) {
    var setting = new SignalModel(site, settings);
    var steady = new SteadyCycle(setting);
    rolling = new RollingHorizonController(setting, settings);
    cycle = new CycleSearch(setting, settings, steady);
    framed = new FrameSearch(setting);
    maxRed = new MaxRed(site, settings);
    gate = new OwnPlanGate(setting, steady);
    replanning = new Replanning(maxRed);
  }

  @Override
  public boolean coordinates() {
    return true;
  }

  @Override
  public void follow(@Nullable Frame given) {
    frame = given;
  }

  @Override
  public Decision decide(Situation situation) {
    Search search = choose(situation);
    boolean resumed = search == last && situation.nowMs() - lastMs <= 1000L * (LONGEST_SECONDS + 1);
    last = search;
    lastMs = situation.nowMs();
    Decision decision =
        switch (search) {
          case ROLLING -> rolling.plan(situation, resumed);
          case FRAMED -> framed.decide(situation, requireNonNull(frame), resumed);
          case BY_CYCLE -> cycle.decide(situation, resumed);
          case OWN_PLAN -> Decision.fixedPlan(0);
        };
    // The search by the cycle takes one small step in each second, also in an intergreen.
    return search == Search.BY_CYCLE
        ? decision
        : decision.with(replanning.after(decision, situation));
  }

  private Search choose(Situation situation) {
    Situation.Evidence evidence = situation.evidence();
    most = evidence.penetration() > (most ? MOST_UNTIL : MOST_FROM);
    followCongestion(situation);
    boolean priority = priority(situation);
    if (frame != null && !congested) {
      return priority || maxRed.overdue(situation) != MaxRed.NONE ? Search.ROLLING : Search.FRAMED;
    }
    // In a jam, long waits at its edge are meant, so probes cannot show that the plan is better.
    boolean leaves = (most || congested) ? evidence.estimated() : gate.leaves(situation);
    if (priority || (leaves && !congested)) {
      return Search.ROLLING;
    }
    return leaves ? Search.BY_CYCLE : Search.OWN_PLAN;
  }

  /** Whether a vehicle with priority is due so soon that only the dynamic program can serve it. */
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

  private void followCongestion(Situation situation) {
    double price = 0;
    for (double one : situation.prices()) {
      price = Math.max(price, one);
    }
    for (Situation.Exit exit : situation.exits()) {
      price = Math.max(price, exit.price());
    }
    double seconds = Math.min(LONGEST_SECONDS, (situation.nowMs() - lastMs) / 1000.0);
    congestion += (price - congestion) * seconds / CONGESTION_SECONDS;
    congested = congestion > CONGESTED_PRICE * (congested ? 0.3 : 1);
  }
}
