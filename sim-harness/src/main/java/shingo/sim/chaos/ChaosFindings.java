package shingo.sim.chaos;

import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import shingo.road.RoadMap;
import shingo.sim.chaos.Violation.Check;
import shingo.sim.link.Fault;
import shingo.sim.world.Warning;

/**
 * What many runs under faults have shown.
 *
 * @param runs at least one, in the order of their seeds
 * @param failed every run that failed, in the same order
 */
public record ChaosFindings(
    String scenario,
    RoadMap map,
    String controller,
    ChaosSettings settings,
    List<Run> runs,
    List<Failure> failed,
    List<Warning> warnings,
    double wallSeconds) {

  /**
   * One seed's run.
   *
   * @param passed a check that has neither passed nor failed had nothing to judge, or was cut short
   *     by the failure of another
   * @param delays none if it was not held against its twin
   */
  public record Run(
      long seed,
      Equipment equipment,
      List<Fault> faults,
      Counts counts,
      Set<Check> passed,
      List<Violation> violations,
      @Nullable Delays delays) {
    /** The faults that had begun when the run ended. */
    public List<Fault> injected() {
      return faults.stream().filter(fault -> fault.fromMs() <= counts.seconds() * 1000).toList();
    }

    /** As results word it: passed, failed or skipped. */
    public String verdict(Check check) {
      return violations.stream().anyMatch(one -> one.check() == check)
          ? "failed"
          : passed.contains(check) ? "passed" : "skipped";
    }
  }

  /**
   * What was counted in a run.
   *
   * @param fallbackShare the share of signal-seconds on the map's own plan
   * @param grouped whether some signal kept a common cycle when the faults began
   * @param plannedBefore the agents that chose their own stages when the faults began
   * @param plannedAgain those of them that did so again within 10 s of the healing
   */
  public record Counts(
      long seconds,
      int safetyViolations,
      int agentFailures,
      double fallbackShare,
      boolean grouped,
      int plannedBefore,
      int plannedAgain) {}

  /** The time that a vehicle lost at a signal, in the last stretch that was looked at. */
  public record Delays(
      long fromSecond,
      long untilSecond,
      double seconds,
      double twinSeconds,
      double ownPlanSeconds) {}

  /**
   * A run that failed, with the faults that replay it.
   *
   * @param shrunk whether fewer and milder faults than the run's own were tried
   * @param violations those that these faults lead to
   */
  public record Failure(Run run, boolean shrunk, List<Fault> faults, List<Violation> violations) {
    public Violation violation() {
      return violations.get(0);
    }
  }

  public long sum(ToLongFunction<Counts> count) {
    return runs.stream().map(Run::counts).mapToLong(count).sum();
  }

  /** The mean over the runs. */
  public double fallbackShare() {
    return fallbackShare(runs);
  }

  static double fallbackShare(List<Run> runs) {
    return runs.stream().mapToDouble(run -> run.counts().fallbackShare()).average().orElse(0);
  }
}
