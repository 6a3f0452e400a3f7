package shingo.agent.planning;

import org.jspecify.annotations.Nullable;

/**
 * The memory in which a plan is worked out. Nothing in it outlives a decision, so all agents of a
 * thread share one: it stays in the processor's cache, and is not paid for again with each signal.
 */
final class Workspace {
  private static final ThreadLocal<@Nullable Workspace> OF_THREAD = new ThreadLocal<>();

  final Demand demand;
  final HorizonSearch search;
  private final int places;

  private Workspace(Setting setting, int queues, int exits, int places) {
    this.places = places;
    demand = new Demand(setting, queues, exits);
    search = new HorizonSearch(demand, places);
  }

  /** This thread's, large enough for a signal with a shortlist of so many places. */
  static Workspace fitting(Setting setting, int places) {
    int queues = setting.site.queues().size() + setting.site.rules().heads();
    int exits = setting.site.exits().size();
    Workspace own = OF_THREAD.get();
    if (own == null) {
      own = new Workspace(setting, queues, exits, places);
    } else if (own.demand.free.length < queues
        || own.demand.room.length < exits
        || own.places < places) {
      own =
          new Workspace(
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
