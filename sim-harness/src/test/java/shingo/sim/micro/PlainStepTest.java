package shingo.sim.micro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import shingo.road.emission.EmissionModel;
import shingo.road.geometry.Point;
import shingo.road.grid.Grid;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;
import shingo.sim.world.Trip;

/** Checks the world's step against the plain one. */
class PlainStepTest {
  private record Car(int vehicle, Point at, double speedMps) {}

  @Property(tries = 20, seed = "11")
  void onAnyGridBothStepsPutEveryVehicleInTheSamePlace(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Grid grid = GridWorldTest.anyGrid(random);
    var demand =
        new GridDemand(random.nextInt(100, 1000), 0.5, 200_000, List.of(), 0.2, 0.2, 0.1, 0.1, 0);
    long stepMs = new long[] {100, 200, 500, 1000}[random.nextInt(4)];
    var world = new GridWorld(grid, demand.departures(grid, seed), demand.durationMs(), stepMs);
    var plain = new PlainStep(grid.map(), demand.departures(grid, seed), stepMs);
    while (world.nowMs() < 300_000) {
      for (Signal signal : grid.map().signals()) {
        // Uneven offsets make queues reach back into junctions.
        long timeMs = world.nowMs() + 17_000L * signal.id();
        Lights lights = signal.program().step(signal.program().at(timeMs).step()).lights();
        world.show(signal.id(), lights);
        plain.show(signal.id(), lights);
      }
      world.step();
      plain.step();
      assertThat(
              world.vehicles().stream()
                  .map(car -> new Car(car.vehicle(), new Point(car.x(), car.y()), car.speedMps()))
                  .toList())
          .isEqualTo(plain.onRoad().stream().map(slot -> car(plain, slot)).toList());
    }
    List<Trip> arrived = world.finish().trips().stream().filter(Trip::arrived).toList();
    assertThat(arrived).isNotEmpty().allSatisfy(trip -> matches(trip, plain));
  }

  private static Car car(PlainStep plain, int slot) {
    return new Car(
        plain.cars.departure[slot].vehicle(),
        plain.network.shape[plain.cars.segment[slot]].at(plain.cars.positionM[slot]),
        plain.cars.speedMps[slot]);
  }

  private static void matches(Trip trip, PlainStep plain) {
    PlainStep.Account account = plain.accounts.get(Integer.parseInt(trip.vehicle()));
    double idle = EmissionModel.INT_PANIS.idleGramsPerSecond(trip.vehicleClass());
    assertThat(trip.stops()).isEqualTo(account.stops);
    assertThat(trip.waitSeconds()).isCloseTo(account.stoodSeconds, within(1e-6));
    assertThat(trip.delaySeconds())
        .isCloseTo(trip.entrySeconds() + account.lostSeconds, within(1e-6));
    assertThat(trip.co2Grams())
        .isCloseTo(trip.entrySeconds() * idle + account.co2Grams, within(1e-6));
  }
}
