package shingo.sim.result;

import java.util.List;
import java.util.stream.Collectors;
import shingo.sim.world.Warning;

/** Says that a cluster lost agents, which no seed repeats. */
final class OutageWarning {
  private static final int MAX_NAMED = 8;

  private OutageWarning() {}

  /** One warning, or none. */
  static List<Warning> of(List<Outage> outages) {
    if (outages.isEmpty()) {
      return List.of();
    }
    List<String> signals = outages.stream().map(Outage::signal).distinct().toList();
    long forGood = outages.stream().filter(outage -> outage.backSeconds().isEmpty()).count();
    return List.of(
        Warning.of(
            "The cluster lost "
                + (outages.size() == 1 ? "1 agent" : outages.size() + " agents")
                + " (see outages), at "
                + signals.stream()
                    .limit(MAX_NAMED)
                    .map(name -> '"' + name + '"')
                    .collect(Collectors.joining(", "))
                + (signals.size() > MAX_NAMED
                    ? " and " + (signals.size() - MAX_NAMED) + " more"
                    : "")
                + (forGood > 0 ? ", and " + forGood + " never came back" : "")
                + ". A signal with no agent falls to the map's own plan, and the seed does not repeat this run."));
  }
}
