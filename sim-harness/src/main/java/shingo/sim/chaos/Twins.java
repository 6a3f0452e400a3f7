package shingo.sim.chaos;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.Controllers;
import shingo.sim.harness.RunSpec;

/**
 * The runs that one seed's trials are held against. They have its vehicles and its equipment, and
 * no faults. Each is started when it is first asked for, and is kept for all trials of a shrinking.
 */
final class Twins implements AutoCloseable {
  static final String OWN_PLAN = "fixed";

  private final RunSpec faultless;
  private final TrialComponents parts;
  private final int warmUpSeconds;
  private @Nullable Trial twin;
  private @Nullable Trial ownPlan;

  Twins(RunSpec spec, TrialComponents parts, int warmUpSeconds) {
    faultless = new RunSpec(spec.scenario().with(List.of()), spec.controller(), spec.seed(), false);
    this.parts = parts;
    this.warmUpSeconds = warmUpSeconds;
  }

  /** Under the controller that is tested. */
  Trial twin() {
    if (twin == null) {
      twin = open(faultless, "twin", parts);
    }
    return twin;
  }

  Trial ownPlan() {
    if (ownPlan == null) {
      var spec =
          new RunSpec(faultless.scenario(), Controllers.named(OWN_PLAN), faultless.seed(), false);
      ownPlan = open(spec, "own-plan", TrialComponents.REAL);
    }
    return ownPlan;
  }

  private Trial open(RunSpec spec, String label, TrialComponents components) {
    return Trial.open(
        new RunSpec(
            spec.scenario().labelled(label + "-seed" + spec.seed()),
            spec.controller(),
            spec.seed(),
            false),
        components,
        warmUpSeconds);
  }

  @Override
  @SuppressWarnings("try")
  public void close() {
    try (Trial first = twin;
        Trial second = ownPlan) {
      if (first != null) {
        // The trial itself gives the same warnings.
        first.finishController();
      }
    }
  }
}
