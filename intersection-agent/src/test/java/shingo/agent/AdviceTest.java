package shingo.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.baseline.FixedController;
import shingo.agent.planning.CopController;
import shingo.proto.Beacon;

class AdviceTest {
  private static Beacon advised(Beacon car) {
    return new Beacon(
        car.vehicle(),
        car.timeMs(),
        car.kind(),
        car.lengthM(),
        car.speedMps(),
        car.latDeg(),
        car.lonDeg(),
        car.headingDeg(),
        car.nextRoads(),
        true);
  }

  @Test
  void underAFixedPlanASlotIsAfterTheGreenAndTheQueue() {
    var bench = new AgentFixture(false, (site, settings) -> new FixedController(0));
    bench.tick(
        bench.car(1, "north0-r0c0", 1, 0, "r0c0-south0"),
        bench.car(2, "north0-r0c0", 8, 0, "r0c0-south0"),
        advised(bench.car(3, "north0-r0c0", 150, 11, "r0c0-south0")));
    assertThat(bench.timing.slots())
        .singleElement()
        .satisfies(
            slot -> {
              assertThat(List.of(slot.vehicle(), slot.ahead())).containsExactly(3, 2);
              assertThat(slot.passMs()).isBetween(45_000 + 2 * 1500, 45_000 + 3 * 2500);
            });
  }

  /**
   * The columns have green for one last car, and one from the west is to follow. Then a platoon
   * turns up behind the first.
   */
  private static int secondsUntilTheRowsGreen(boolean followsAdvice) {
    var bench = new AgentFixture(false, CopController::new);
    bench.tick(
        IntStream.range(0, 8)
            .mapToObj(
                place -> bench.car(100 + place, "north0-r0c0", 1 + 7 * place, 0, "r0c0-south0"))
            .toArray(Beacon[]::new));
    IntStream.range(0, 20).forEach(second -> bench.tick());
    int second = 0;
    for (; !bench.lights().toString().endsWith("GGg") && second < 60; second++) {
      Beacon west =
          bench.car(
              1, "west0-r0c0", Math.max(1, 45 - 4 * second), second < 11 ? 4 : 0, "r0c0-r0c1");
      List<Beacon> cars = new ArrayList<>(List.of(followsAdvice ? advised(west) : west));
      for (int place = 0; place < (second == 0 ? 1 : 8); place++) {
        double toEndM = 22 + 20 * place - 11 * second;
        if (toEndM > 0) {
          cars.add(bench.car(10 + place, "north0-r0c0", toEndM, 11, "r0c0-south0"));
        }
      }
      bench.tick(cars.toArray(Beacon[]::new));
    }
    return second;
  }

  @Test
  void aGreenThatACarHasSlowedForIsKeptWhenMoreTrafficTurnsUp() {
    assertThat(secondsUntilTheRowsGreen(false)).isGreaterThan(18);
    assertThat(secondsUntilTheRowsGreen(true)).isBetween(8, 13);
  }
}
