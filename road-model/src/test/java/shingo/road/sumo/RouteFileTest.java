package shingo.road.sumo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.files.input.BadInputException;
import shingo.road.grid.Grid;
import shingo.road.grid.GridLayout;
import shingo.road.route.Journey;
import shingo.road.route.RoadGraph;

class RouteFileTest {
  private static final RoadGraph GRAPH =
      new RoadGraph(
          Grid.of(
                  new GridLayout(
                      1,
                      1,
                      200,
                      200,
                      1,
                      1,
                      0,
                      11,
                      true,
                      List.of(GridLayout.Way.BOTH),
                      List.of(GridLayout.Way.BOTH),
                      90,
                      3,
                      3,
                      5,
                      0.5))
              .map());
  private static final String ENDS = "from='west0-r0c0' to='r0c0-east0'";

  @TempDir Path folder;

  private RouteFile read(String body) throws IOException {
    return RouteFile.read(
        Files.writeString(folder.resolve("r.rou.xml"), "<routes>\n" + body + "</routes>"),
        GRAPH,
        100_000);
  }

  @ParameterizedTest
  @CsvSource({
    "number='4', 0 25000 50000 75000",
    "begin='10' end='40' period='15', 10000 25000",
    "vehsPerHour='18' number='2', 0 200000",
    "end='3' probability='1', 0 1000 2000"
  })
  void aFlowBecomesItsVehicles(String rate, String departsMs) throws IOException {
    assertThat(
            read("<flow id='f' " + ENDS + " " + rate + "/>").entries().stream()
                .map(entry -> Long.toString(entry.journey().departMs()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(departsMs);
  }

  @Test
  void carsGetTheirRoutesAndAllElseIsKeptInOrderOfTime() throws IOException {
    RouteFile file =
        read(
            """
  <vType id="lorry" vClass="truck"/>
  <trip id="a&amp;b" depart="0:01:00" color="red" %1$s/>
  <trip id="heavy" type="lorry" depart="5" %1$s/>
  <trip id="errand" depart="9" %1$s><stop lane="west0-r0c0_0" duration="5"/></trip>
  """
                .formatted(ENDS));
    List<Journey> free =
        file.entries().stream()
            .filter(RouteFile.Entry::free)
            .map(RouteFile.Entry::journey)
            .toList();
    assertThat(file.write(GRAPH.byFreeTime().each(free)))
        .endsWith(
            """
  <routes>
    <vType id="lorry" vClass="truck"/>
    <trip id="heavy" depart="5" from="west0-r0c0" to="r0c0-east0" type="lorry"/>
    <trip id="errand" depart="9" from="west0-r0c0" to="r0c0-east0">
      <stop duration="5" lane="west0-r0c0_0"/>
    </trip>
    <vehicle id="a&amp;b" color="red" depart="0:01:00">
      <route edges="west0-r0c0 r0c0-east0"/>
    </vehicle>
  </routes>
  """);
    assertThatThrownBy(file::requirePlain).hasMessageContaining("r.rou.xml:5: a grid takes only");
  }

  @ParameterizedTest
  @CsvSource({
    "west0-r0c0 nowhere, the map has no road \"nowhere\"",
    "west0-r0c0 east0-r0c0, no turn leads from west0-r0c0 onto east0-r0c0"
  })
  void aRouteOfAnotherMapIsRefused(String edges, String cause) {
    assertThatThrownBy(
            () -> read("<vehicle id='v' depart='0'><route edges='" + edges + "'/></vehicle>"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("r.rou.xml:2: " + cause);
  }
}
