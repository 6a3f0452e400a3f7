package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

      corridor.process().destroy();
      assertThat(corridor.status()).as(corridor.err()).isZero();
      assertThat(corridor.err().lines())
          .isNotEmpty()
          .allMatch(line -> line.matches("\\S+ \\| \\d{4}-\\d\\d-\\d\\d.\\d\\d:\\d\\d:\\d\\d.*"));
    }
  }
}
