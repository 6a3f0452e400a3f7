package shingo.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.planning.CopController;
import shingo.proto.Beacon;
import shingo.proto.DeadlinePassed;
import shingo.proto.Forecast;
import shingo.proto.NeighbourMessage;
import shingo.proto.VehicleKind;

/** The rows are green at first. A queue from the north shows that every car has a radio. */
class ReplanningTest {
  private static final String WEST = "west0-r0c0";
  private static final String NORTH = "north0-r0c0";
  private static final String BETWEEN = "r0c0-r0c1";

  private final AgentFixture bench = new AgentFixture(true, CopController::new);

  /** Makes a tick, and says whether the controller was asked in it. */
  private boolean plans(Beacon... beacons) {
    bench.tick(beacons);
    bench.agent.deadline(bench.nowMs);
    bench.obey();
    return bench.situation.nowMs() == bench.nowMs;
  }

  private String pattern(int seconds, Supplier<Beacon[]> beacons) {
    var text = new StringBuilder();
    IntStream.range(0, seconds).forEach(second -> text.append(plans(beacons.get()) ? 'P' : '.'));
    return text.toString();
  }

  private Beacon[] queue(String road, String exit) {
    return IntStream.range(0, 8)
        .mapToObj(id -> bench.car(id + 10 * road.length(), road, 1 + 7 * id, 0, exit))
        .toArray(Beacon[]::new);
  }

  /** Leaves the columns green and the junction empty, just after a plan. */
  private void restInGreen() {
    pattern(12, () -> queue(NORTH, "r0c0-south0"));
    pattern(11, () -> new Beacon[0]);
    for (int second = 0; second < 5 && bench.situation.nowMs() != bench.nowMs; second++) {
      plans();
    }
    assertThat(bench.lights().green(Crossroads.SOUTHBOUND.head())).isTrue();
  }

  @Test
  void anEmptyJunctionPlansOnlyToRepeatItsForecast() {
    restInGreen();
    bench.messages.clear();

    assertThat(pattern(10, () -> new Beacon[0])).isEqualTo("....P....P");
    assertThat(
            bench.messages.stream()
                .filter(message -> message.exchange() == NeighbourMessage.FORECAST_EXCHANGE)
                .map(message -> message instanceof DeadlinePassed ? "." : "F"))
        .containsExactly("....F....F".split("", 10));
  }

  @Test
  void nothingIsDecidedInAnIntergreenOrAMinimumGreen() {
    restInGreen();

    assertThat(pattern(12, () -> queue(WEST, BETWEEN)))
        .as("6 s of intergreen, and 5 s of minimum green")
        .isEqualTo("P....P....PP");
    assertThat(bench.timing.timeMs())
        .as("vehicles are told in every second")
        .isEqualTo(bench.nowMs);
  }

  @Test
  void whereSomeAreNotHeardNoDecisionStands() {
    assertThat(pattern(8, () -> new Beacon[0])).as("on the own plan").isEqualTo("PPPPPPPP");

    pattern(12, () -> queue(NORTH, "r0c0-south0"));
    // A neighbour has counted that four vehicles in five have a radio.
    bench.agent.receive(
        new Forecast(1, bench.nowMs + 1000, List.of(), List.of(), 400, 290, List.of(), List.of()));
    pattern(11, () -> new Beacon[0]);
    assertThat(bench.situation.allHeard()).isFalse();
    assertThat(bench.lights().green(Crossroads.SOUTHBOUND.head())).isTrue();

    assertThat(pattern(12, () -> queue(WEST, BETWEEN))).isEqualTo("P".repeat(12));
    assertThat(bench.lights().green(Crossroads.EASTBOUND.head()))
        .as("after an intergreen")
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 25})
  void aStrangerIsPlannedForAtOnceOnlyIfItIsWithinTheHorizon(double afterSeconds) {
    restInGreen();
    bench.agent.receive(announcing(50));
    assertThat(pattern(2, () -> new Beacon[0])).doesNotContain("P");

    bench.agent.receive(announcing(afterSeconds));
    assertThat(pattern(2, () -> new Beacon[0]))
        .as("a later neighbour is heard a tick later")
        .contains("P");
    assertThat(plans(bench.car(99, WEST, 60, 11, BETWEEN))).isTrue();
  }

  private Forecast announcing(double afterSeconds) {
    var car =
        new Forecast.Coming(
            (int) afterSeconds,
            VehicleKind.PETROL,
            AgentFixture.road("r0c1-r0c0"),
            afterSeconds > 0 ? -10 : 10,
            afterSeconds,
            11,
            0,
            new int[] {AgentFixture.road("r0c0-west0")});
    return new Forecast(1, bench.nowMs + 1000, List.of(car), List.of());
  }

  @Test
  void anAmbulanceIsAnsweredInEverySecondEvenAtAmber() {
    restInGreen();
    plans(queue(WEST, BETWEEN));

    assertThat(
            pattern(
                4,
                () -> {
                  List<Beacon> all = new ArrayList<>(List.of(queue(WEST, BETWEEN)));
                  all.add(ambulance(bench.car(99, NORTH, 100, 11, "r0c0-south0")));
                  return all.toArray(Beacon[]::new);
                }))
        .isEqualTo("PPPP");
  }

  private static Beacon ambulance(Beacon car) {
    return new Beacon(
        car.vehicle(),
        car.timeMs(),
        VehicleKind.EMERGENCY,
        car.lengthM(),
        car.speedMps(),
        car.latDeg(),
        car.lonDeg(),
        car.headingDeg(),
        car.nextRoads(),
        false,
        Beacon.Priority.EMERGENCY,
        0,
        false);
  }
}
