package shingo.timing.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

class DemandFlowsTest {
  /** One draw has about 200 vehicles, and so is off by 7 % as a rule. */
  @Test
  void aRandomDemandGivesItsRatesAndNotOneDrawsChance(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("cross.conf"),
            "grid { rows = 1, columns = 1 }, demand { flow = 300, duration-s = 600 }");
    Scenario scenario = Scenarios.load(file.toString(), List.of(), null);
    for (long seed = 100; seed <= 1000; seed += 100) {
      Flows flows = DemandFlows.of(scenario, Flows.sites(scenario.map()), seed);
      assertThat(3600 * Arrays.stream(flows.bySignal().get(0).flowsPerSecond()).sum())
          .isCloseTo(1200, withinPercentage(7));
    }
  }

  /** The longest trip is 4.4 km at 35 km/h, or 450 s, and over half of them pass the middle. */
  @Test
  void aBurstOfDeparturesIsSpreadOverItsLongestTrip(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("road.conf"),
            "grid { rows = 1, columns = 3, spacing-m = 2000 }, demand { trips = 90, duration-s = 1 }");
    Scenario scenario = Scenarios.load(file.toString(), List.of(), null);
    Flows flows = DemandFlows.of(scenario, Flows.sites(scenario.map()), 1);
    assertThat(Arrays.stream(flows.bySignal().get(1).flowsPerSecond()).sum())
        .isBetween(45 / 450.0, 90 / 450.0);
  }
}
