package shingo.sim.harness;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.ControllerKind;
import shingo.sim.observer.RunObserver;
import shingo.sim.observer.SignalTrace;
import shingo.sim.scenario.Scenario;

/**
 * One run to make.
 *
 * @param explain whether to record where the delay sits
 * @param trace is given each signal in each second
 */
public record RunSpec(
    Scenario scenario,
    ControllerKind controller,
    long seed,
    boolean explain,
    @Nullable RunObserver observer,
    @Nullable Consumer<SignalTrace> trace) {
  public RunSpec {
    controller = scenario.conditions().onBoard().advised() > 0 ? controller.advising() : controller;
  }

  /** A run that leaves no trace. */
  public RunSpec(
      Scenario scenario,
      ControllerKind controller,
      long seed,
      boolean explain,
      @Nullable RunObserver observer) {
    this(scenario, controller, seed, explain, observer, null);
  }

  /** A run that nobody watches. */
  public RunSpec(Scenario scenario, ControllerKind controller, long seed, boolean explain) {
    this(scenario, controller, seed, explain, null);
  }

  /** A run of each controller for each seed. */
  public static List<RunSpec> each(
      Scenario scenario, List<ControllerKind> controllers, List<Long> seeds) {
    return controllers.stream()
        .flatMap(
            kind -> seeds.stream().map(seed -> new RunSpec(scenario, kind, seed, false).labelled()))
        .toList();
  }

  /** As one of several runs, so that SUMO's files are named after its controller and seed. */
  public RunSpec labelled() {
    return new RunSpec(
        scenario.labelled(controller.label() + "-seed" + seed),
        controller,
        seed,
        explain,
        observer,
        trace);
  }

  /** Starts what the controller needs for this run, in the process that holds the agents. */
  public ControllerKind.Session openController() {
    return controller.open(scenario.conditions().agents(), seed);
  }

  public RunSpec in(ControllerKind.Session session) {
    return new RunSpec(scenario, controller.in(session), seed, explain, observer, trace);
  }

  public RunSpec watchedBy(@Nullable RunObserver other) {
    return new RunSpec(scenario, controller, seed, explain, other, trace);
  }

  public RunSpec tracedTo(@Nullable Consumer<SignalTrace> other) {
    return new RunSpec(scenario, controller, seed, explain, observer, other);
  }
}
