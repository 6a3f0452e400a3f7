package shingo.sim.chaos;

import java.util.List;
import shingo.sim.world.Warning;

/**
 * What many runs under faults have shown.
 *
 * @param fallbackShare the mean, over the runs, of the share of signal-seconds on the map's own
 *     plan
 * @param failed the first few failures, in the order of their seeds
 * @param plannedBefore the agents, over all runs that passed, that planned when the faults began
 * @param plannedAgain those of them that did so again within 10 s of the healing
 * @param runsWithGroups those in which some signal kept a common cycle when the faults began
 */
public record ChaosFindings(
    String scenario,
    String controller,
    long firstSeed,
    int runs,
    int failures,
    int safetyViolations,
    int agentFailures,
    long faults,
    long simulatedSeconds,
    long plannedBefore,
    long plannedAgain,
    long runsWithGroups,
    double fallbackShare,
    List<Warning> warnings,
    double wallSeconds,
    List<Failure> failed) {

  /** A failure, with its shrunk schedule as {@code --fault} takes it. */
  public record Failure(long seed, Violation violation, int faultsDrawn, List<String> faults) {}
}
