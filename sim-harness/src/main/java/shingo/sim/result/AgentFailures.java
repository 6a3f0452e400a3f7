package shingo.sim.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import shingo.proto.AgentFailure;
import shingo.sim.world.Warning;

/** Counts the failures of a run's agents, and keeps each signal's first for its warning. */
public final class AgentFailures {
  /** One bug can fail every agent of a city, and the warnings must stay readable. */
  private static final int MAX_NAMED = 10;

  private final Map<String, Warning> bySignal = new LinkedHashMap<>();
  private int count;
  private int unnamed;

  public void add(String signal, AgentFailure failure, int times) {
    count += times;
    if (bySignal.size() < MAX_NAMED || bySignal.containsKey(signal)) {
      String text =
          failure.describe(signal) + ". The signal ran its own plan until the agent was restarted.";
      bySignal.merge(signal, new Warning("agent failure at " + signal, text, times), Warning::plus);
    } else {
      unnamed += times;
    }
  }

  public int count() {
    return count;
  }

  /** In the order of each signal's first failure. */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(bySignal.values());
    if (unnamed > 0) {
      warnings.add(
          new Warning("other agent failures", "The agents of other signals failed too.", unnamed));
    }
    return warnings;
  }
}
