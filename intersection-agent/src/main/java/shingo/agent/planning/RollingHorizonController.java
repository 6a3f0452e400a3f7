package shingo.agent.planning;

import static shingo.agent.control.Decision.HORIZON_SECONDS;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.MaxRed;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.control.StageTransitions;
import shingo.agent.prediction.CommittedSlots;
import shingo.agent.prediction.Demand;
import shingo.agent.prediction.Departures;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;

/** Plans with no cycle, and asks for the first stage of the plan. */
final class RollingHorizonController {
  private static final int NO_STAGE = -1;

  /** While there is nothing to decide, the last plan is carried on for this long. */
  private static final int REFRESH_SECONDS = 4;

  /** How long before a vehicle is due its green must have begun, with a margin. */
  private static final int LEAD_SECONDS = 4;

  private final Site site;
  private final MaxRed maxRed;
  private final int soonSeconds;
  private final SignalModel setting;
  private final StageTransitions changes;
  private final StageShortlist shortlist;

  private final @Nullable StageTransition[] openings;
  private List<Decision.Change> plan = List.of();
  private long plannedMs;
  private final CommittedSlots committedSlots = new CommittedSlots();

  RollingHorizonController(SignalModel setting, AgentSettings settings) {
    site = setting.site;
    maxRed = new MaxRed(site, settings);
    this.setting = setting;
    changes = setting.changes;
    soonSeconds = changes.longestSeconds() + LEAD_SECONDS;
    shortlist = new StageShortlist(site, settings);
    openings = new StageTransition[shortlist.stages.length];
  }

  /**
   * It goes on from its last plan only if it is {@code resumed}: nobody has had the signal since.
   */
  Decision plan(Situation situation, boolean resumed) {
    plan = resumed ? plan : List.of();
    QueueModel model = QueueModel.fitting(setting);
    Demand demand = model.demand;
    demand.load(setting, situation, committedSlots, Double.POSITIVE_INFINITY);
    long nowMs = situation.nowMs();
    int present = plan.isEmpty() ? NO_STAGE : plan.get(0).stage();
    boolean settled = present != NO_STAGE && changes.settled(situation.heads(), nowMs, present);
    StageTransition hold =
        present == NO_STAGE ? null : opening(situation, settled, present, present);
    int overdue = maxRed.overdue(situation);
    boolean preempted = hold != null && stopsEmergency(hold, situation);
    int ageSeconds = (int) ((nowMs - plannedMs) / 1000);
    if (hold != null
        && !preempted
        && ageSeconds < REFRESH_SECONDS
        && (hold.doneSeconds() > 0
            || (overdue == MaxRed.NONE
                && (plan.size() == 1 || plan.get(1).atSeconds() > ageSeconds)
                && demand.content(hold, soonSeconds)))) {
      List<Decision.Change> rest = carriedOn(hold, ageSeconds);
      return decision(situation, rest, model);
    }
    shortlist.pickOwn(demand, present, maxRed.serving(overdue));
    // A further stage is cut to the turns that are heard, and would strand an unheard one.
    if (situation.allHeard()) {
      shortlist.addFurther(plan.size() > 1 ? plan.get(1).stage() : NO_STAGE);
    }
    for (int place = 0; place < shortlist.count; place++) {
      int next = shortlist.stages[place];
      boolean allowed =
          (hold != null && hold.doneSeconds() > 0 && !preempted)
              ? next == present
              : overdue == MaxRed.NONE
                  || maxRed.serves(situation, overdue, site.rules().showable().get(next).lights());
      openings[place] =
          !allowed ? null : next == present ? hold : opening(situation, settled, present, next);
    }
    plan = HorizonSearch.fitting(model, openings.length).best(shortlist, openings, present);
    plannedMs = nowMs;
    return decision(situation, plan, model);
  }

  /**
   * A change that would stop an emergency vehicle is followed at once by another. The guard still
   * finishes every amber and red clearance that has begun.
   */
  private static boolean stopsEmergency(StageTransition change, Situation situation) {
    for (Situation.Approach queue : situation.queues()) {
      for (Arrival arrival : queue.arrivals()) {
        int head = arrival.link().head();
        if (arrival.emergency() && !change.serves()[head]) {
          return true;
        }
      }
    }
    return false;
  }

  private Decision decision(Situation situation, List<Decision.Change> planned, QueueModel model) {
    double[] passSeconds = Departures.of(model, situation, planned, HORIZON_SECONDS).passSeconds();
    committedSlots.update(situation, passSeconds);
    return Decision.planned(planned, passSeconds);
  }

  private StageTransition opening(Situation situation, boolean settled, int present, int next) {
    return settled
        ? changes.between(present, next)
        : StageTransition.of(site.rules(), situation.heads(), situation.nowMs(), next);
  }

  /** The last plan, this many seconds on. */
  private List<Decision.Change> carriedOn(StageTransition hold, int seconds) {
    List<Decision.Change> rest = new ArrayList<>(plan.size());
    rest.add(new Decision.Change(hold, 0));
    int shift =
        plan.size() > 1
            ? Math.min(seconds, plan.get(1).atSeconds() - Math.max(1, hold.doneSeconds()))
            : 0;
    for (Decision.Change change : plan.subList(1, plan.size())) {
      rest.add(new Decision.Change(change.change(), change.atSeconds() - shift));
    }
    return rest;
  }
}
