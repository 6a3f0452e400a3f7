package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.proto.Beacon;
import shingo.proto.VehicleKind;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.road.signal.Signal;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.sim.scenario.Scenarios;

/** Three roadside units from the release archive, with no file written by hand. */
class CorridorIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private final HttpClient http = HttpClient.newHttpClient();

  private Path unpack(Processes processes) throws IOException {
    Path archive;
    try (Stream<Path> built = Files.list(Path.of("target").toAbsolutePath())) {
      archive = built.filter(file -> file.toString().endsWith(".tar.gz")).findFirst().orElseThrow();
    }
    Path release = Files.createDirectory(folder.resolve("release"));
    processes
        .start(
            List.of(
                Programs.needed("tar").toString(),
                "-xzf",
                archive.toString(),
                "--strip-components=1",
                "-C",
                release.toString()))
        .succeeded();
    return release;
  }

  private HttpResponse<String> get(JsonNode unit, String page)
      throws IOException, InterruptedException {
    return http.send(
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + unit.get("http_port") + page))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private JsonNode health(JsonNode unit) throws IOException, InterruptedException {
    HttpResponse<String> answer = get(unit, "/health");
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return JSON.readTree(answer.body());
  }

  private static ConditionFactory soon() {
    return Processes.patiently()
        .atMost(Duration.ofMinutes(2))
        .ignoreExceptionsInstanceOf(IOException.class);
  }

  /** Cars that drive west towards a signal, 20 m apart. Only that signal's unit hears them. */
  private static void sendWestboundCars(RoadMap map, JsonNode unit, DatagramSocket radio)
      throws IOException {
    Signal signal =
        map.signals().stream()
            .filter(one -> one.name().equals(unit.get("signal").asText()))
            .findFirst()
            .orElseThrow();
    Movement through =
        Collections.min(
            map.ofSignal(signal.id()),
            Comparator.comparingDouble(
                one ->
                    map.lane(one.toLane()).shape().last().x()
                        - map.lane(one.fromLane()).shape().first().x()));
    Polyline lane = map.lane(through.fromLane()).shape();
    URI listen = URI.create("udp://" + unit.get("listen").asText());
    long nowMs = System.currentTimeMillis();
    for (int place = 0; place < 5; place++) {
      double alongM = lane.lengthM() - 20 * (place + 1) + nowMs % 2000 / 100.0;
      Point at = lane.at(alongM);
      Projection.Position position = map.projection().toEarth(at.x(), at.y());
      var car =
          new Beacon(
              1_000_000 * signal.id() + (int) (nowMs / 2000 % 100_000) + place,
              nowMs,
              VehicleKind.PETROL,
              4.5,
              10,
              position.latDeg(),
              position.lonDeg(),
              (lane.headingDeg(lane.pieceAt(alongM)) + map.projection().northDeg() + 360) % 360,
              null);
      byte[] bsm = MessageFrameCodec.encode(Bsm.of(car, 0));
      radio.send(
          new DatagramPacket(
              bsm, bsm.length, new InetSocketAddress(listen.getHost(), listen.getPort())));
    }
  }

  private List<JsonNode> healths(JsonNode units) throws IOException, InterruptedException {
    return List.of(health(units.get(0)), health(units.get(1)), health(units.get(2)));
  }

  /** Signal 1 is in the west. With no traffic, the order is that of the signals' ids. */
  private void assertThatTrafficTurnsTheOrderAndIsAnnounced(JsonNode units) throws IOException {
    soon()
        .untilAsserted(
            () ->
                assertThat(healths(units))
                    .allMatch(
                        health -> health.get("announced").toString().matches("\\{(\"\\d\":0,?)+}"))
                    .map(health -> health.get("rank").toString())
                    .containsExactly("0", "1", "2"));
    RoadMap map = Scenarios.map(folder.resolve("units/map/scenario.sumocfg").toString());
    try (var radio = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      soon()
          .untilAsserted(
              () -> {
                sendWestboundCars(map, units.get(2), radio);
                sendWestboundCars(map, units.get(1), radio);
                List<JsonNode> healths = healths(units);
                assertThat(healths)
                    .map(health -> health.get("rank").toString())
                    .containsExactly("2", "1", "0");
                assertThat(healths.get(1).at("/announced/3").asInt()).isPositive();
                assertThat(healths.get(0).at("/announced/2").asInt()).isPositive();
                assertThat(healths.get(0).get("radio_heard").asBoolean()).isFalse();
              });
    }
  }

  @Test
  void threeUnitsFromGeneratedFilesAreHealthyCoordinatedAndLogging() throws Exception {
    try (var processes = new Processes(folder)) {
      Path release = unpack(processes);
      String shingo = release.resolve("bin/shingo").toString();
      assertThat(List.of("shingo-rsu.service", "shingo-node.service", "release.Dockerfile"))
          .allMatch(name -> Files.exists(release.resolve("deploy/" + name)));
      JsonNode units =
          processes
              .start(
                  List.of(
                      shingo,
                      "rsu-config",
                      release + "/examples/main-street/UTDF.csv",
                      "--to",
                      "units",
                      "--port",
                      "0",
                      "--json"))
              .json()
              .get("units");
      assertThat(units).hasSize(3);

      Processes.Started corridor = processes.start(List.of(shingo, "rsu-corridor", "units"));

      for (int place = 0; place < 3; place++) {
        JsonNode unit = units.get(place);
        int neighbours = place == 1 ? 2 : 1;
        soon()
            .untilAsserted(
                () -> {
                  JsonNode health = health(unit);
                  assertThat(health.get("commanding").asBoolean()).isTrue();
                  assertThat(health.get("neighbours")).hasSize(neighbours);
                  assertThat(health.get("silent")).isEmpty();
                  assertThat(Processes.metric(get(unit, "/metrics").body(), "shingo_letters_total"))
                      .isGreaterThan(3);
                  assertThat(
                          Path.of(
                              folder
                                  + "/"
                                  + unit.get("config").asText().replace("unit.conf", "events.csv")))
                      .content()
                      .startsWith("TimeStamp,DeviceId,EventId,Parameter\n")
                      .containsPattern("\\d:\\d\\d\\.\\d,\\d+,\\d+,\\d+\n");
                });
      }

      assertThatTrafficTurnsTheOrderAndIsAnnounced(units);

      corridor.process().destroy();
      assertThat(corridor.status()).as(corridor.err()).isZero();
      assertThat(corridor.err().lines())
          .isNotEmpty()
          .allMatch(line -> line.matches("\\S+ \\| \\d{4}-\\d\\d-\\d\\d.\\d\\d:\\d\\d:\\d\\d.*"));
    }
  }
}
