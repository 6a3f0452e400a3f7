package shingo.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import shingo.proto.Beacon;
import shingo.proto.SignalTiming;
import shingo.proto.driving.DrivingMessage;
import shingo.road.RoadMap;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Projection;
import shingo.road.grid.Grid;
import shingo.road.grid.GridLayout;
import shingo.road.route.RoadGraph;

class VehicleAgentTest {
  private static final VehicleState READING =
      new VehicleState(1, VehicleClass.DIESEL, 4.5, 100, 50, 90, 10, new int[] {4, 5, 6, 7}, 1);

  private static VehicleAgent agent(boolean turns, double errorM, double idLifeSeconds) {
    return new VehicleAgent(
        new OnBoardSettings(turns, errorM, idLifeSeconds, 0), Projection.flat(), 1, 0);
  }

  private static double offM(Beacon beacon) {
    return Projection.flat().toMap(beacon.latDeg(), beacon.lonDeg()).distanceM(100, 50);
  }

  @Test
  void aBeaconTellsThePlaceAndTheRoadsStillToCome() {
    Beacon beacon = agent(true, 0, 0).beacon(READING, 1000);
    assertThat(offM(beacon)).as("a ten-millionth of a degree is 11 mm").isLessThan(0.008);
    assertThat(beacon.nextRoads()).containsExactly(6, 7);
    assertThat(agent(false, 0, 0).beacon(READING, 1000).nextRoads()).isNull();
  }

  @Test
  void thePositionErrorHasTheSizeThatWasSet() {
    VehicleAgent agent = agent(true, 3, 0);
    double meanSquare =
        LongStream.range(0, 50_000)
            .mapToDouble(second -> Math.pow(offM(agent.beacon(READING, second * 1000)), 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(meanSquare)).isCloseTo(3, within(0.2));
  }

  @Test
  void theErrorDriftsInAVehicleThatOnlyLearnsSignals() {
    VehicleAgent agent = agent(true, 3, 0);
    List<GridLayout.Way> both = List.of(GridLayout.Way.BOTH);
    RoadMap map =
        Grid.of(new GridLayout(1, 1, 200, 200, 1, 1, 0, 11, true, both, both, 90, 3, 3, 5, 0.5))
            .map();
    var spotter = new SignalObserver(agent, new Navigator(map), new RoadGraph(map));
    var silent =
        new SignalObserver.Radio() {
          @Override
          public void toVehicles(DrivingMessage.News news) {}

          @Override
          public void toStation(int signal, DrivingMessage message) {}
        };
    DoubleSummaryStatistics eastM =
        LongStream.range(0, 20_000)
            .mapToDouble(
                second -> {
                  spotter.tick(READING, second * 1000, silent);
                  return agent.fix(READING).x() - READING.x();
                })
            .summaryStatistics();
    assertThat(eastM.getAverage()).isCloseTo(0, within(0.4));
    assertThat(eastM.getMin()).isLessThan(-4);
    assertThat(eastM.getMax()).isGreaterThan(4);
  }

  @Test
  void anIdLastsAsLongAsWasSet() {
    VehicleAgent agent = agent(true, 0, 60);
    assertThat(
            LongStream.rangeClosed(0, 600)
                .mapToInt(second -> agent.beacon(READING, second * 1000).vehicle())
                .distinct()
                .count())
        .isEqualTo(11);
  }

  @Test
  void onlyTheLastFewSignalsAreRemembered() {
    VehicleAgent agent = agent(true, 0, 0);
    IntStream.range(0, 20)
        .forEach(signal -> agent.hear(new SignalTiming(signal, 0, "G", new int[1], new int[1])));
    assertThat(agent.timing(19)).isPresent();
    assertThat(agent.timing(0)).isEmpty();
  }
}
