package shingo.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.baseline.FixedController;
import shingo.agent.control.Arrival;
import shingo.agent.order.DecisionOrder;
import shingo.agent.planning.CopController;
import shingo.proto.Beacon;
import shingo.proto.Forecast;
import shingo.proto.NeighbourMessage;
import shingo.proto.Rank;
import shingo.proto.Traffic;
import shingo.proto.VehicleKind;
import shingo.road.Turn;

/** The fixed plan is green for rows until 39 s, and for columns from 45 s. */
class IntersectionAgentTest {
  private static final String WEST = "west0-r0c0";
  private static final String NORTH = "north0-r0c0";
  private static final String SOUTHWARD = "r0c0-south0";
  private static final String BETWEEN = "r0c0-r0c1";

  private static AgentFixture watching(boolean sharing) {
    return new AgentFixture(sharing, (site, settings) -> new FixedController(0));
  }

  private static Beacon[] queue(AgentFixture bench) {
    return IntStream.range(0, 8)
        .mapToObj(id -> bench.car(id, NORTH, 1 + 7 * id, 0, SOUTHWARD))
        .toArray(Beacon[]::new);
  }

  @Test
  void aBeaconBecomesAnArrivalAndItsTrackExpires() {
    AgentFixture bench = watching(false);
    bench.tick(bench.car(1, WEST, 100, 40 / 3.6, BETWEEN), bench.car(2, WEST, 50, 11));
    Arrival arrival = bench.arrivals(Arrival.Source.HEARD).get(0);
    assertThat(bench.arrivals(Arrival.Source.HEARD))
        .as("the other's trip ends before the signal")
        .hasSize(1);
    assertThat(arrival.distanceM()).isCloseTo(100, within(0.01));
    assertThat(arrival.dueSeconds()).isCloseTo(9, within(0.01));
    assertThat(arrival.link().movement().turn()).isEqualTo(Turn.STRAIGHT);
    bench.tick();
    assertThat(bench.arrivals(Arrival.Source.HEARD).get(0).dueSeconds()).isCloseTo(8, within(0.01));
    bench.tick();
    assertThat(bench.arrivals(Arrival.Source.HEARD)).isEmpty();
  }

  @Test
  void aCarThatDeadReckoningCarriesPastTheLineIsForecastAtARealSpeed() {
    // A forecast is sure to be made in one of five ticks in a row.
    assertThat(IntStream.range(10, 15).mapToObj(IntersectionAgentTest::carriedPastTheLine))
        .filteredOn(Forecast.class::isInstance)
        .isNotEmpty()
        .allSatisfy(
            last ->
                assertThat(((Forecast) last).coming())
                    .singleElement()
                    .satisfies(coming -> assertThat(coming.speedMps()).isBetween(0.5, 3.0)));
  }

  private static NeighbourMessage carriedPastTheLine(int afterSeconds) {
    var bench = new AgentFixture(true, CopController::new);
    IntStream.range(0, afterSeconds).forEach(second -> bench.tick(queue(bench)));
    bench.tick(bench.car(20, NORTH, 2, 0, BETWEEN, "r0c1-east0"));
    bench.tick(bench.car(20, NORTH, 1, 3, BETWEEN, "r0c1-east0"));

    bench.tick();
    bench.agent.deadline(bench.nowMs);

    return bench.messages.get(bench.messages.size() - 1);
  }

  @Test
  void aCarThatChangesItsIdStaysOneCarWithItsWait() {
    AgentFixture bench = watching(false);
    IntStream.range(0, 10)
        .forEach(second -> bench.tick(bench.car(second / 3, NORTH, 1, 0, SOUTHWARD)));
    assertThat(bench.arrivals(Arrival.Source.HEARD))
        .extracting(Arrival::waitedSeconds)
        .containsExactly(9.0);
  }

  @Test
  void aGapInAQueueAtRedIsTakenForCarsWithoutARadio() {
    AgentFixture bench = watching(false);
    bench.tick(bench.car(1, NORTH, 27, 6, SOUTHWARD));
    IntStream.range(0, 4).forEach(second -> bench.tick(bench.car(1, NORTH, 21.5, 0, SOUTHWARD)));
    assertThat(bench.arrivals(Arrival.Source.UNSEEN).stream().mapToDouble(Arrival::share).sum())
        .isCloseTo(3, within(0.1));
    assertThat(bench.situation.informed()).isFalse();
  }

  @Test
  void aQueueOnAnExitLeavesOnlyTheRoomBehindIt() {
    AgentFixture bench = watching(false);
    bench.tick(bench.car(1, BETWEEN, 185.6 - 18.5, 0, "r0c1-east0"));
    assertThat(bench.situation.exits())
        .filteredOn(exit -> exit.standing() > 0)
        .singleElement()
        .satisfies(exit -> assertThat(exit.room()).isCloseTo(2, within(0.01)));
  }

  @Test
  void anAgentThatGoesDeafStopsTrustingTheEmptyRoad() {
    AgentFixture bench = watching(false);
    bench.tick(queue(bench));
    IntStream.range(0, 20).forEach(second -> bench.tick());
    assertThat(bench.situation.informed()).isTrue();
    IntStream.range(0, 15).forEach(second -> bench.tick());
    assertThat(bench.situation.informed()).isFalse();
    bench.tick(queue(bench));
    assertThat(bench.situation.informed()).isTrue();
  }

  @Test
  void theFirstFewLuckyBeaconsDoNotPassForGoodReception() {
    AgentFixture bench = watching(false);
    bench.tick(queue(bench));
    for (int round = 1; round <= 7; round++) {
      bench.tick();
      bench.tick(queue(bench));
      assertThat(bench.situation.informed()).as("after %d gaps", 8 * round).isEqualTo(round == 7);
    }
  }

  @Test
  void trustReturnsWithinSecondsOfTheEndOfHeavyLoss() {
    AgentFixture bench = watching(false);
    for (int gap = 1; gap < 200; gap++) {
      bench.tick(queue(bench));
      IntStream.range(1, Math.min(1 + gap / 10, 8)).forEach(second -> bench.tick());
    }
    assertThat(bench.situation.informed()).isFalse();
    IntStream.range(0, 4).forEach(second -> bench.tick(queue(bench)));
    assertThat(bench.situation.informed()).isTrue();
  }

  @Test
  void aSilentNeighbourCannotStallARound() {
    AgentFixture bench = watching(true);
    bench.tick();
    assertThat(bench.done).isEmpty();
    bench.agent.deadline(0);
    assertThat(bench.done).containsExactly(0L);
    IntStream.range(0, 6).forEach(second -> bench.tick());
    assertThat(bench.done).as("the next tick is a deadline too").hasSize(6);
  }

  @Test
  void aHeavierNeighboursForecastIsWaitedForAndUsed() {
    AgentFixture bench = watching(true);
    bench.tick();
    bench.agent.receive(new Traffic(1, 0, 5, 0, 0));
    IntStream.rangeClosed(1, DecisionOrder.ITERATIONS)
        .forEach(iteration -> bench.agent.receive(new Rank(1, 0, iteration, 0)));
    assertThat(bench.agent.rank()).isEqualTo(1);
    assertThat(bench.situation).isNull();
    var coming =
        new Forecast.Coming(
            7,
            VehicleKind.BUS,
            AgentFixture.road("r0c1-r0c0"),
            -14.4,
            12,
            40 / 3.6,
            4,
            new int[] {AgentFixture.road("r0c0-west0")});
    var nonsense = new Forecast.Coming(8, VehicleKind.BUS, 999, 0, 0, 0, 0, new int[] {-5});
    bench.agent.receive(new Forecast(1, 0, List.of(coming, nonsense), List.of()));
    assertThat(bench.arrivals(Arrival.Source.FORECAST))
        .singleElement()
        .satisfies(arrival -> assertThat(arrival.dueSeconds()).isCloseTo(30, within(0.01)));
    assertThat(bench.done).containsExactly(0L);
  }

  @Test
  void theNeighbourIsToldThePredictedWaitAndVehiclesTheComingChange() {
    AgentFixture bench = new AgentFixture(true, CopController::new);
    bench.tick(
        IntStream.range(0, 8)
            .mapToObj(id -> bench.car(id, NORTH, 1 + 7 * id, 0, BETWEEN, "r0c1-east0"))
            .toArray(Beacon[]::new));
    bench.agent.deadline(0);
    var forecast = (Forecast) bench.messages.get(bench.messages.size() - 1);
    // The rows' green has just begun: 5 s of it, then 6 s of clearance, 1.5 s to start and 2 s
    // each.
    assertThat(forecast.coming())
        .extracting(Forecast.Coming::afterSeconds)
        .containsExactly(12.5, 14.5, 16.5, 18.5, 20.5, 22.5, 24.5, 26.5);
    assertThat(forecast.coming().get(0).waitSeconds()).isCloseTo(11.5, within(0.1));
    int head = bench.arrivals(Arrival.Source.HEARD).get(0).link().head();
    assertThat(bench.timing.likelyChangeMs()[head]).isEqualTo(11_000);
    assertThat(bench.timing.minEndMs()[bench.timing.lights().indexOf('G')]).isEqualTo(5000);
  }

  @Test
  void nobodyIsPlannedIntoAFullExitBeforeItsQueueMoves() {
    AgentFixture bench = new AgentFixture(true, CopController::new);
    List<Beacon> cars = new ArrayList<>(List.of(bench.car(11, BETWEEN, 182, 0, "r0c1-east0")));
    for (int id = 0; id < 8; id++) {
      cars.add(bench.car(id, NORTH, 1 + 7 * id, 0, BETWEEN, "r0c1-east0"));
    }
    bench.tick(cars.toArray(Beacon[]::new));
    bench.agent.deadline(0);
    var forecast = (Forecast) bench.messages.get(bench.messages.size() - 1);
    // With room, the first would cross at 12.5 s. Nobody has said when that queue moves: 15 s.
    assertThat(forecast.coming().get(0).afterSeconds()).isBetween(15.0, 17.0);
  }
}
