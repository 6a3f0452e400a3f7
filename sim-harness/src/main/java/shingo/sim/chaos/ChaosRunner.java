package shingo.sim.chaos;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import shingo.agent.control.ControllerKind;
import shingo.road.Neighbourhood;
import shingo.road.input.BadInputException;
import shingo.sim.harness.ParallelTasks;
import shingo.sim.harness.RunSpec;
import shingo.sim.link.Fault;
import shingo.sim.result.FallbackWarning;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;
import shingo.sim.world.Warning;

/** Many trials of one scenario, each under the faults that its seed draws. */
public final class ChaosRunner {
  /** By then the first vehicles have queued, and agents have begun to plan. */
  public static final int USUAL_WARM_UP_SECONDS = 60;

  /** Shrinking takes many trials, and one bug fails many seeds. */
  private static final int MAX_SHRUNK = 3;

  private final Scenario scenario;
  private final ControllerKind controller;
  private final TrialComponents parts;
  private final Neighbourhood neighbourhood;
  private final int warmUpSeconds;

  /** A scenario that has faults of its own keeps them, and none are drawn. */
  public ChaosRunner(Scenario scenario, ControllerKind controller, TrialComponents parts) {
    this(scenario, controller, parts, USUAL_WARM_UP_SECONDS);
  }

  /** Drawn faults begin after so long. */
  public ChaosRunner(
      Scenario scenario, ControllerKind controller, TrialComponents parts, int warmUpSeconds) {
    if (scenario.map().signals().isEmpty()) {
      throw new BadInputException(scenario.name() + ": it has no signals, so nothing can break.");
    }
    this.scenario = scenario;
    this.controller = controller;
    this.parts = parts;
    this.warmUpSeconds = warmUpSeconds;
    neighbourhood = new Neighbourhood(scenario.map());
  }

  /** Makes a run for each of the seeds from {@code firstSeed} on. */
  public ChaosFindings run(long firstSeed, int runs, int threads, DoubleConsumer progress) {
    long startNanos = System.nanoTime();
    var done = new AtomicInteger();
    List<Trial.Verdict> verdicts =
        ParallelTasks.all(
            threads,
            IntStream.range(0, runs)
                .<Callable<Trial.Verdict>>mapToObj(
                    run ->
                        () -> {
                          Trial.Verdict verdict = trial(firstSeed + run, faults(firstSeed + run));
                          progress.accept(done.incrementAndGet() / (double) runs);
                          return verdict;
                        })
                .toList());
    List<Callable<ChaosFindings.Failure>> failed = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      long seed = firstSeed + run;
      verdicts
          .get(run)
          .violation()
          .ifPresent(violation -> failed.add(() -> shrunk(seed, violation)));
    }
    List<ChaosFindings.Failure> shown =
        ParallelTasks.all(threads, failed.subList(0, Math.min(MAX_SHRUNK, failed.size())));
    List<Double> recoveries = verdicts.stream().flatMap(one -> one.recoveries().stream()).toList();
    double fallbackShare =
        verdicts.stream().mapToDouble(Trial.Verdict::fallbackShare).average().orElse(0);
    return new ChaosFindings(
        scenario.name(),
        controller.label(),
        firstSeed,
        runs,
        failed.size(),
        verdicts.stream().mapToInt(Trial.Verdict::safetyViolations).sum(),
        verdicts.stream().mapToInt(Trial.Verdict::agentFailures).sum(),
        LongStream.range(0, runs).map(run -> faults(firstSeed + run).size()).sum(),
        verdicts.stream().mapToLong(Trial.Verdict::seconds).sum(),
        recoveries.size(),
        recoveries.stream().filter(seconds -> seconds * 1000 <= Trial.RECOVERY_MS).count(),
        verdicts.stream().filter(Trial.Verdict::grouped).count(),
        fallbackShare,
        Warning.merged(
            Stream.concat(
                FallbackWarning.of(controller, fallbackShare).stream(),
                verdicts.stream().flatMap(one -> one.warnings().stream()).map(Warning::of))),
        (System.nanoTime() - startNanos) / 1e9,
        shown);
  }

  private List<Fault> faults(long seed) {
    return scenario.conditions().faults().isEmpty()
        ? FaultGenerator.schedule(
            seed, scenario.map().signals().size(), neighbourhood, warmUpSeconds)
        : scenario.conditions().faults();
  }

  private Trial.Verdict trial(long seed, List<Fault> faults) {
    return Trial.run(new RunSpec(scenario.with(faults), controller, seed, false).labelled(), parts);
  }

  /** The scenario under all the faults of one seed. */
  public Scenario scenario(long seed) {
    return scenario.with(faults(seed));
  }

  /** The run of one seed, under all its faults. */
  public RunSpec spec(long seed) {
    return new RunSpec(scenario(seed), controller, seed, false).labelled();
  }

  /** Makes such a run again for its observer, up to the check that it fails. */
  public void repeat(RunSpec spec) {
    Trial.run(spec, parts);
  }

  private ChaosFindings.Failure shrunk(long seed, Violation violation) {
    List<Fault> drawn = faults(seed);
    Shrinker.Failing small =
        Shrinker.shrink(
            new Shrinker.Failing(drawn, violation),
            scenario.map().signals().size(),
            faults -> trial(seed, faults).violation());
    return new ChaosFindings.Failure(
        seed,
        small.violation(),
        drawn.size(),
        small.faults().stream().map(fault -> Faults.text(fault, scenario.map())).toList());
  }
}
