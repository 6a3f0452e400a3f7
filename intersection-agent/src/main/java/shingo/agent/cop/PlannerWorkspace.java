package shingo.agent.cop;

import org.jspecify.annotations.Nullable;
import shingo.agent.queue.PlannerModel;
import shingo.agent.queue.PlanningInput;

/**
 * The memory in which a plan is worked out. Nothing in it outlives a decision, so all agents of a
 * thread share one: it stays in the processor's cache, and is not paid for again with each signal.
 */
final class PlannerWorkspace {
  private static final ThreadLocal<@Nullable PlannerWorkspace> OF_THREAD = new ThreadLocal<>();

  final PlanningInput demand;
  final HorizonSearch search;
  private final int places;

  private PlannerWorkspace(PlannerModel setting, int queues, int exits, int places) {
    this.places = places;
    demand = new PlanningInput(setting, queues, exits);
    search = new HorizonSearch(demand, places);
  }

  /** This thread's, large enough for a signal with a shortlist of so many places. */
  static PlannerWorkspace fitting(PlannerModel setting, int places) {
    int queues = setting.site.queues().size() + setting.site.rules().heads();
    int exits = setting.site.exits().size();
    PlannerWorkspace own = OF_THREAD.get();
    if (own == null) {
      own = new PlannerWorkspace(setting, queues, exits, places);
    } else if (own.demand.free.length < queues
        || own.demand.room.length < exits
        || own.places < places) {
      own =
          new PlannerWorkspace(
              setting,
              Math.max(queues, own.demand.free.length),
              Math.max(exits, own.demand.room.length),
              Math.max(places, own.places));
    } else {
      return own;
    }
    OF_THREAD.set(own);
    return own;
  }
}
