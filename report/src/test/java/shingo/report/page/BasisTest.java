package shingo.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import shingo.agent.Controllers;
import shingo.files.settings.Flag;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenarios;

class BasisTest {
  @Test
  void teleportsInTheBuiltInWorldAreNotBlamedOnSumo() {
    List<Flag> flags =
        List.of(
            new Flag("test", "demand.duration-s", 200), new Flag("test", "demand.teleport-s", 5));
    var spec =
        new RunSpec(Scenarios.load("grid:1x1", flags, null), Controllers.named("fixed"), 1, false);
    try (var simulator = new Simulator(1)) {
      RunResult run = simulator.run(spec, share -> {});

      assertThat(Basis.of(List.of(run), null, null).caveats())
          .anyMatch(text -> text.matches("Under fixed, the simulation made \\d+ teleports\\."))
          .noneMatch(text -> text.contains("SUMO"));
    }
  }
}
