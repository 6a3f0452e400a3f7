package shingo.sim.chaos;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import shingo.agent.Agent;

/** Times each priority that one signal grants, by the world's clock, and finds one with no end. */
final class PriorityCheck {
  /** Twice the 90 s after which a request expires: lost beacons can restart an agent's count. */
  private static final long LONGEST_SECONDS = 180;

  private Map<Agent.Grant, Long> ticks = Map.of();
  private boolean tried;

  /** Whether any priority has been granted. */
  boolean tried() {
    return tried;
  }

  /** The seconds for which a request has been granted, if that is too long. */
  OptionalLong observe(Agent agent) {
    Map<Agent.Grant, Long> now = new HashMap<>();
    agent.grants().forEach(grant -> now.put(grant, ticks.getOrDefault(grant, 0L) + 1));
    ticks = now;
    tried |= !now.isEmpty();
    return now.values().stream().mapToLong(one -> one).filter(one -> one > LONGEST_SECONDS).max();
  }
}
