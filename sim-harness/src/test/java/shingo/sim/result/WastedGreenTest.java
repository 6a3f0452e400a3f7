package shingo.sim.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import shingo.agent.Controllers;
import shingo.files.settings.Flag;
import shingo.road.Road;
import shingo.road.emission.VehicleClass;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.micro.Departure;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

class WastedGreenTest {
  /** Rows are green for 39 s. A car from the north stands from about 20 s on. */
  private static double wasted(int rowCars) {
    Scenario scenario =
        Scenarios.load("grid:1x1", List.of(new Flag("test", "demand.duration-s", 60)), null);
    List<String> roads = scenario.map().roads().stream().map(Road::name).toList();
    List<Departure> cars =
        new ArrayList<>(
            List.of(
                new Departure(
                    0,
                    0,
                    VehicleClass.PETROL,
                    new int[] {roads.indexOf("north0-r0c0"), roads.indexOf("r0c0-south0")})));
    for (int car = 1; car <= rowCars; car++) {
      cars.add(
          new Departure(
              car,
              2400L * (car - 1),
              VehicleClass.PETROL,
              new int[] {roads.indexOf("west0-r0c0"), roads.indexOf("r0c0-east0")}));
    }
    try (var simulator = new Simulator(1)) {
      return simulator
          .run(
              new RunSpec(
                  scenario.with(((Scenario.OnGrid) scenario.source()).with(cars)),
                  Controllers.named("fixed"),
                  1,
                  false),
              share -> {})
          .figures()
          .get(Figure.WASTED_GREEN);
    }
  }

  @Test
  void greenIsWastedFromWhenACarStandsUntilItEndsUnlessItIsUsed() {
    assertThat(wasted(0)).isCloseTo(39 - 19, within(1.5));
    assertThat(wasted(10)).isZero();
  }
}
