package shingo.studies.eta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.agent.Controllers;
import shingo.files.input.BadInputException;
import shingo.files.settings.Flag;
import shingo.road.geometry.Projection;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.testing.Slow;
import shingo.vehicle.Eta;
import shingo.vehicle.VehicleState;

class BaseStationsTest {
  /** Its four signals lie in two stations' squares. */
  private static final Scenario STREET =
      Scenarios.load("grid:1x4", List.of(new Flag("test", "demand.duration-s", 2400)), null);

  @TempDir Path folder;

  private static Eta predict(BaseStations stations) {
    return stations.predict(Waypoints.route(stations.graph, List.of("west0", "east0")), 2_430_000);
  }

  private static void learn(BaseStations stations, ProbeCollector.Listener listener) {
    learn(STREET, stations, listener);
  }

  private static void learn(
      Scenario street, BaseStations stations, ProbeCollector.Listener listener) {
    try (var simulator = new Simulator(1)) {
      simulator.run(
          new RunSpec(
              street,
              Controllers.named("fixed"),
              1,
              false,
              new ProbeCollector(street, 1, stations, listener)),
          share -> {});
    }
  }

  /** It sets out as a green begins, and meets one red. */
  private static void assertKnowsThePlan(Eta eta) {
    assertThat(eta.waits())
        .hasSize(4)
        .allSatisfy(wait -> assertThat(wait.cycle().cycleMs()).isCloseTo(90_000, within(200.0)));
    assertThat(eta.waits().get(0).seconds()).isLessThan(2);
    assertThat(eta.waits().stream().mapToDouble(Eta.Wait::seconds).sum()).isBetween(35.0, 65.0);
  }

  @Test
  void whatWasLearnedIsThereAfterARestartAndOneStationAnswersForTheOther() {
    Eta before;
    try (var stations = new BaseStations(STREET, 1, folder.resolve("my store?#"))) {
      assertThat(predict(stations).waits()).allMatch(wait -> wait.basis() == Eta.Basis.NOTHING);
      learn(stations, (nowMs, vehicles) -> true);
      before = predict(stations);
    }
    assertKnowsThePlan(before);
    assertThat(folder.resolve("my store?#").toFile().list())
        .containsExactlyInAnyOrder("station-0-0.db", "station-1-0.db");
    try (var stations = new BaseStations(STREET, 1, folder.resolve("my store?#"))) {
      assertThat(predict(stations)).isEqualTo(before);
    }
    Scenario cut =
        Scenarios.load(
            "grid:1x4",
            List.of(Faults.flag(null, List.of("kind=loss, share=1, on=backhaul"))),
            null);
    try (var stations = new BaseStations(cut, 1, folder.resolve("my store?#"))) {
      assertThat(predict(stations).waits())
          .extracting(Eta.Wait::basis)
          .containsExactly(Eta.Basis.CYCLE, Eta.Basis.CYCLE, Eta.Basis.CYCLE, Eta.Basis.NOTHING);
    }
  }

  @Test
  void aFixThatStraysOverTheLineWhileTheCarWaitsDoesNotHideThePlan() {
    Scenario noisy =
        Scenarios.load(
            "grid:1x4",
            List.of(
                new Flag("test", "demand.duration-s", 2400),
                new Flag("test", "radio.position-error-m", 5)),
            null);
    try (var stations = new BaseStations(noisy, 1, null)) {
      learn(noisy, stations, (nowMs, vehicles) -> true);
      assertThat(predict(stations).waits())
          .hasSize(4)
          .allSatisfy(
              wait -> {
                assertThat(wait.basis()).isEqualTo(Eta.Basis.CYCLE);
                assertThat(wait.cycle().cycleMs()).isCloseTo(90_000, within(200.0));
              });
      assertThat(predict(stations).waits().get(0).cycle().greenMs()).isBetween(36_000, 43_000);
    }
  }

  @Test
  @Slow
  void tracesTeachWhatARunDoes() throws IOException {
    var csv = new StringBuilder("Vehicle;Time;Latitude;Longitude\n");
    try (var stations = new BaseStations(STREET, 1, null)) {
      learn(
          stations,
          (nowMs, vehicles) -> {
            for (VehicleState car : vehicles) {
              Projection.Position at = STREET.map().projection().toEarth(car.x(), car.y());
              csv.append(
                  String.format(
                      Locale.GERMANY,
                      "car %d;%s;%.7f;%.7f%n",
                      car.vehicle(),
                      LocalTime.ofSecondOfDay(nowMs / 1000).format(DateTimeFormatter.ISO_TIME),
                      at.latDeg(),
                      at.lonDeg()));
            }
            return true;
          });
    }
    try (var stations = new BaseStations(STREET, 1, null)) {
      ProbeTraces.read(Files.writeString(folder.resolve("traces.csv"), csv), stations.graph)
          .replayInto(new ProbeCollector(STREET, 1, stations, (nowMs, vehicles) -> true));
      assertKnowsThePlan(predict(stations));
    }
  }

  private void copyVersionOne() throws IOException {
    Files.copy(Path.of("src/test/resources/station-format-1.db"), folder.resolve("station-0-0.db"));
  }

  @Test
  void aFileOfSchemaVersionOneOpensWhole() throws IOException {
    copyVersionOne();
    Scenario crossroads = Scenarios.load("grid:1x1", List.of(), null);
    try (var stations = new BaseStations(crossroads, 1, folder)) {
      int[] route = Waypoints.route(stations.graph, List.of("west0", "east0"));
      Eta eta = stations.predict(route, 945_000);
      assertThat(eta.waits().get(0).seconds()).isCloseTo(29, within(4.0));
      Eta south =
          stations.predict(Waypoints.route(stations.graph, List.of("north0", "south0")), 900_000);
      assertThat(south.asPublished() - south.byDistance()).isCloseTo(946 - 917.4, within(0.5));
    }
  }

  @Test
  void aFileOfAnotherMapOrALaterReleaseIsRefusedAndKept() throws Exception {
    copyVersionOne();
    Path file = folder.resolve("station-0-0.db");
    assertThatThrownBy(() -> new BaseStations(STREET, 1, folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("station-0-0.db: it was learned on another map");
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA user_version = 2");
    }
    assertThatThrownBy(() -> new BaseStations(STREET, 1, folder))
        .hasMessageContaining("schema version 2");
    Files.writeString(
        file, "some notes of mine, which are long enough to be taken for a header".repeat(20));
    assertThatThrownBy(() -> new BaseStations(STREET, 1, folder))
        .hasMessageContaining("cannot be opened as a base station's file");
    assertThat(file).content().startsWith("some notes");
  }
}
