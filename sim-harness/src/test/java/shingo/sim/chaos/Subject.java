package shingo.sim.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import shingo.agent.control.ControllerKind;
import shingo.sim.chaos.ChaosFindings.Failure;
import shingo.sim.chaos.Violation.Check;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;

/** What a test puts through chaos runs: sound, or with a bug planted in it. */
record Subject(ControllerKind controller, TrialComponents parts, ChaosSettings settings) {
  ChaosFindings run(Scenario scenario, long firstSeed, int runs) {
    return new ChaosRunner(scenario, controller, parts, settings)
        .run(firstSeed, runs, 1, share -> {});
  }

  /** A seed's failure, once it is shown to be of this check, and to have been shrunk. */
  Failure caught(Scenario scenario, long seed, Check check) {
    List<Failure> failed = run(scenario, seed, 1).failed();
    assertThat(failed).hasSize(1);
    Failure failure = failed.get(0);
    assertThat(failure.violation().check()).as(failure.violation().what()).isEqualTo(check);
    assertThat(failure.faults()).isNotEqualTo(failure.run().faults());
    return failure;
  }

  /** What the shrunk faults of another subject's failure do to this one. */
  List<Violation> replay(Scenario scenario, Failure failure) {
    var same =
        new ChaosSettings(
            settings.warmUpSeconds(),
            failure.faults().isEmpty(),
            settings.drawn(),
            settings.limits(),
            null);
    return new ChaosRunner(scenario.with(failure.faults()), controller, parts, same)
        .violations(failure.run().seed());
  }

  /** A failure's shrunk faults, as they are printed. */
  static List<String> faults(Scenario scenario, Failure failure) {
    return failure.faults().stream().map(fault -> Faults.text(fault, scenario.map())).toList();
  }
}
