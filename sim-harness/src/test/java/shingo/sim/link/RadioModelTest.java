package shingo.sim.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.RoadMap;
import shingo.road.geometry.Point;
import shingo.sim.scenario.Scenarios;

class RadioModelTest {
  private static final int PACKETS = 20_000;

  /** Vehicles stand evenly along 4 km of a straight road through the signal. */
  @ParameterizedTest
  @CsvSource({
    "DSRC, 60, 0.963, 0.852, 0.297",
    "DSRC, 120, 0.937, 0.767, 0.247",
    "C_V2X, 100, 0.980, 0.968, 0.916",
    "C_V2X, 300, 0.924, 0.844, 0.673"
  })
  void deliveryIsThatOfThePublishedModels(
      RadioModel model, int vehiclesPerKm, double at100M, double at200M, double at300M) {
    RoadMap map = Scenarios.map("grid:1x1");
    Point signal = map.signal(0).junctions().get(0);
    var load = new ChannelLoad(model, map);
    for (int vehicle = 0; vehicle < 4 * vehiclesPerKm; vehicle++) {
      load.add(signal.x() - 2000 + (vehicle + 0.5) * 1000 / vehiclesPerKm, signal.y());
    }
    var links = new FaultyLinks(1, 0, new FaultSchedule(List.of(), 0));
    links.use(load);

    assertThat(delivered(links, 100)).isCloseTo(at100M, within(0.02));
    assertThat(delivered(links, 200)).isCloseTo(at200M, within(0.02));
    assertThat(delivered(links, 300)).isCloseTo(at300M, within(0.02));
  }

  private static double delivered(FaultyLinks links, double distanceM) {
    var link = new FaultyLinks.Link(FaultyLinks.Channel.BEACON, 5, 0, distanceM);
    return IntStream.range(0, PACKETS)
        .map(second -> links.delivery(link, second * 1000L, second).copies())
        .average()
        .orElseThrow();
  }
}
