package shingo.sim.chaos;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.control.ControllerKind;
import shingo.files.input.BadInputException;
import shingo.road.Neighbourhood;
import shingo.sim.chaos.ChaosFindings.Failure;
import shingo.sim.chaos.ChaosFindings.Run;
import shingo.sim.chaos.Violation.Check;
import shingo.sim.harness.ParallelTasks;
import shingo.sim.harness.RunSpec;
import shingo.sim.link.Fault;
import shingo.sim.result.FallbackWarning;
import shingo.sim.scenario.Scenario;
import shingo.sim.world.Warning;

/** Many trials of one scenario, each with the faults and the equipment that its seed draws. */
public final class ChaosRunner {
  /** Shrinking takes many trials, and one bug fails many seeds. */
  private static final int MAX_SHRUNK = 3;

  private static final Warning UNDECIDED =
      new Warning(
          "undecided",
          "A run ended too soon after the healing to judge its delay or its overruling, so it skipped those checks. Give it a longer --duration or --recovery-time.",
          1);

  private record Judged(Run run, List<Warning> warnings) {}

  private final Scenario scenario;
  private final ControllerKind controller;
  private final TrialComponents parts;
  private final ChaosSettings settings;
  private final Neighbourhood neighbourhood;

  /** A scenario that has faults of its own keeps them, and none are drawn. */
  public ChaosRunner(
      Scenario scenario, ControllerKind controller, TrialComponents parts, ChaosSettings settings) {
    if (scenario.map().signals().isEmpty()) {
      throw new BadInputException(scenario.name() + ": it has no signals, so nothing can break.");
    }
    this.scenario = scenario;
    this.controller = controller;
    this.parts = parts;
    this.settings = settings;
    neighbourhood = new Neighbourhood(scenario.map());
  }

  /** Makes a run for each of the seeds from {@code firstSeed} on. */
  public ChaosFindings run(long firstSeed, int count, int threads, DoubleConsumer progress) {
    long startNanos = System.nanoTime();
    var done = new AtomicInteger();
    List<Judged> judged =
        ParallelTasks.all(
            threads,
            IntStream.range(0, count)
                .<Callable<Judged>>mapToObj(
                    run ->
                        () -> {
                          Judged one = judged(firstSeed + run);
                          progress.accept(done.incrementAndGet() / (double) count);
                          return one;
                        })
                .toList());
    List<Run> runs = judged.stream().map(Judged::run).toList();
    List<Callable<Failure>> failed = new ArrayList<>();
    for (Run run : runs) {
      if (!run.violations().isEmpty()) {
        failed.add(
            failed.size() < MAX_SHRUNK
                ? () -> shrunk(run)
                : () -> new Failure(run, false, run.faults(), run.violations()));
      }
    }
    List<Failure> failures = ParallelTasks.all(threads, failed);
    return new ChaosFindings(
        scenario.name(),
        scenario.map(),
        controller.label(),
        settings,
        runs,
        failures,
        Warning.merged(
            Stream.concat(
                FallbackWarning.of(controller, ChaosFindings.fallbackShare(runs)).stream(),
                judged.stream().flatMap(one -> one.warnings().stream()))),
        (System.nanoTime() - startNanos) / 1e9);
  }

  private List<Fault> faults(long seed) {
    if (settings.faultless()) {
      return List.of();
    }
    return scenario.conditions().faults().isEmpty()
        ? FaultGenerator.schedule(
            seed, scenario.map().signals().size(), neighbourhood, settings.warmUpSeconds())
        : scenario.conditions().faults();
  }

  private Equipment equipment(long seed) {
    return Equipment.of(seed, scenario.conditions(), settings.drawn());
  }

  /** The run of one seed, with its equipment and under these faults. */
  public RunSpec spec(long seed, List<Fault> faults) {
    return new RunSpec(equipment(seed).fitted(scenario).with(faults), controller, seed, false);
  }

  /** Makes such a run again for its observer, for so long or up to the check that it fails. */
  public void repeat(RunSpec spec, long seconds) {
    try (Trial trial = Trial.open(spec.labelled(), parts, settings.warmUpSeconds())) {
      trial.runTo(seconds);
      trial.finishController();
    }
  }

  private Twins twins(long seed) {
    return new Twins(spec(seed, List.of()), parts, settings.warmUpSeconds());
  }

  /** What one seed's run fails, with nothing shrunk. */
  List<Violation> violations(long seed) {
    return judged(seed).run().violations();
  }

  private Judged judged(long seed) {
    try (Twins twins = twins(seed)) {
      return judged(spec(seed, faults(seed)), twins);
    }
  }

  private Judged judged(RunSpec spec, Twins twins) {
    Invariants invariants = settings.invariants();
    try (Invariants.Watch watch = invariants == null ? null : invariants.watch(spec);
        Trial trial =
            Trial.open(spec.labelled().tracedTo(watch), parts, settings.warmUpSeconds())) {
      trial.runUntilRecovered();
      ServiceChecks.Findings service =
          trial.violation().isEmpty()
              ? ServiceChecks.of(spec, settings, trial, twins)
              : ServiceChecks.Findings.NONE;
      List<Violation> violations = new ArrayList<>(service.violations());
      trial.violation().ifPresent(violations::add);
      List<Warning> warnings =
          new ArrayList<>(trial.finishController().stream().map(Warning::of).toList());
      if (service.undecided()) {
        warnings.add(UNDECIDED);
      }
      Set<Check> passed = EnumSet.noneOf(Check.class);
      if (trial.violation().isEmpty()) {
        passed.addAll(trial.tried());
        passed.addAll(service.passed());
        if (watch != null) {
          passed.add(Check.INVARIANT);
          for (String breach : watch.breaches(trial.finish())) {
            violations.add(new Violation(Check.INVARIANT, "", trial.seconds(), breach));
          }
        }
        violations.forEach(one -> passed.remove(one.check()));
      }
      return new Judged(
          new Run(
              spec.seed(),
              equipment(spec.seed()),
              spec.scenario().conditions().faults(),
              trial.counts(),
              passed,
              violations,
              service.delays()),
          warnings);
    }
  }

  private Failure shrunk(Run run) {
    try (Twins twins = twins(run.seed())) {
      Shrinker.Failing small =
          Shrinker.shrink(
              new Shrinker.Failing(run.faults(), run.violations()),
              scenario.map().signals().size(),
              faults -> judged(spec(run.seed(), faults), twins).run().violations());
      return new Failure(run, true, small.faults(), small.violations());
    }
  }
}
