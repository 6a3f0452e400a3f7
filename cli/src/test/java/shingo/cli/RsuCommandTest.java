package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import shingo.agent.site.ModelPart;
import shingo.files.input.RunFailedException;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.proto.roadside.RecordedEvent;
import shingo.proto.roadside.RecordingCodec;
import shingo.roadside.junction.MapIdentity;
import shingo.testing.Slow;

class RsuCommandTest {
  private static final String PYTHON = "/usr/bin/python3";

  private final List<Process> started = new ArrayList<>();

  @TempDir Path folder;

  @AfterEach
  void stop() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
  }

  private Process start(String name, List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve(name + ".out").toFile())
            .redirectError(folder.resolve(name + ".err").toFile())
            .start();
    started.add(process);
    return process;
  }

  private Process shingo(String name, String line) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(line.split(" ", -1)));
    return start(name, command);
  }

  private Matcher awaitIn(String file, String pattern) throws IOException {
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(() -> assertThat(folder.resolve(file)).content().containsPattern(pattern));
    Matcher found = Pattern.compile(pattern).matcher(Files.readString(folder.resolve(file)));
    assertThat(found.find()).isTrue();
    return found;
  }

  private String awaitPort(String file) throws IOException {
    return awaitIn(file, "listens on 127.0.0.1:(\\d+)\\.").group(1);
  }

  private boolean works(String... command) throws InterruptedException {
    try {
      return start("tool", List.of(command)).waitFor() == 0;
    } catch (IOException missing) {
      return false;
    }
  }

  @Test
  @Slow
  void theGuidesClientReachesACabinetThroughAUnitThatStopsCleanlyAndReplays() throws Exception {
    assumeTrue(
        works("protoc", "--version") && works(PYTHON, "-c", "import google.protobuf"),
        "protoc or python3-protobuf is not installed");
    assertThat(
            works(
                "protoc",
                "--python_out=.",
                "-I" + Path.of("../proto/src/main/protobuf").toAbsolutePath().normalize(),
                "shingo/v1/shingo.proto",
                "shingo/v1/roadside.proto"))
        .isTrue();
    Files.writeString(folder.resolve("phases.conf"), "stages = [[2, 6], [4, 8]]");
    Process cabinet = shingo("cabinet", "cabinet --listen 127.0.0.1:0 --phases phases.conf");
    String cabinetPort = awaitPort("cabinet.err");
    Process unit;
    String clientPort;
    String unitPort;
    try (var kept = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      clientPort = String.valueOf(kept.getLocalPort());
      unit =
          shingo(
              "unit",
              "rsu grid:1x1 --format protobuf --listen 127.0.0.1:0 --record unit.rec --json --phases phases.conf --cabinet 127.0.0.1:"
                  + cabinetPort
                  + " --send 127.0.0.1:"
                  + clientPort);
      unitPort = awaitPort("unit.err");
    }
    String client =
        Files.readString(Path.of("../docs/roadside-guide.md"))
            .split("```python\n", -1)[1]
            .split("```", -1)[0];
    Files.writeString(
        folder.resolve("cars.py"),
        client.replace("4736)", clientPort + ")").replace(", 4735)", ", " + unitPort + ")"));
    start("client", List.of(PYTHON, "cars.py"));
    awaitIn("unit.err", "vehicles 10");
    awaitIn("unit.err", "asks for stage 1");
    awaitIn("unit.err", "is under this unit's command");
    awaitIn("client.out", "rrrGGgrrrGGg");

    unit.destroy();
    assertThat(unit.waitFor()).isZero();
    cabinet.destroy();
    assertThat(cabinet.waitFor()).isZero();
    JsonNode counts = new ObjectMapper().readTree(folder.resolve("unit.out").toFile());
    assertThat(counts.get("beacons").asInt()).isGreaterThanOrEqualTo(10);
    assertThat(counts.get("off_map").asInt()).isZero();
    assertThat(Invocation.of(folder, "replay DIR/unit.rec --json").json().get("ticks"))
        .isEqualTo(counts.get("ticks"));
  }

  @Test
  void underACabinetTheAgentKeepsToTheProgramsStagesAndSoDoesItsReplay() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("one.conf"), "grid { rows = 1, columns = 1 }, control.without = [gaps]");
    UnitOptions options = CommandLine.populateCommand(new UnitOptions(), file.toString());
    var unitConfig = options.loadForCabinet(MapIdentity.UNASSIGNED);
    assertThat(unitConfig.settings().without())
        .containsExactlyInAnyOrder(ModelPart.GAPS, ModelPart.OVERLAPS, ModelPart.PAIRS);
    String[] recorded = options.arguments(unitConfig.junction()).toArray(String[]::new);
    assertThat(
            CommandLine.populateCommand(new UnitOptions(), recorded)
                .load(MapIdentity.UNASSIGNED)
                .settings())
        .isEqualTo(unitConfig.settings());
  }

  @Test
  void aServerThatLosesAThreadFails() {
    var lifetime = new Lifetime();
    lifetime.seconds = 60;
    assertThatThrownBy(
            () ->
                lifetime.serve(
                    () -> {
                      new Thread(
                              () -> {
                                throw new IllegalStateException("broken");
                              },
                              "beats")
                          .start();
                      lifetime.await();
                    }))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("beats", "broken");
  }

  /** The agent may come to decide otherwise, but every record must still be read. */
  @ParameterizedTest
  @CsvSource({"format-1.rec, 20", "826ce4b/unit.rec, 14"})
  void aRecordingOfTheFirstReleaseOpensWholeAndAnyDifferenceIsExplained(String file, int ticks)
      throws IOException {
    Path resources = Path.of("src/test/resources");
    Invocation json = Invocation.of(resources, "replay DIR/" + file + " --json");
    Invocation text = Invocation.of(resources, "replay DIR/" + file);

    assertThat(json.err()).isEmpty();
    assertThat(json.out())
        .contains(
            "\"ticks\":" + ticks + ",\"decisions\":" + ticks + ",",
            "\"cut_off\":false",
            "\"older_release\":true");
    boolean same = json.out().contains("\"differing\":0,");
    assertThat(text.out()).contains(same ? "None differs." : "An older release made the recording");
    assertThat(text.status()).isEqualTo(same ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({
    "'', An older release",
    "0.0.1, An older release",
    "999.0, Another release",
    "THIS, ''"
  })
  void aDifferenceIsLaidOnTheReleaseOnlyIfAnotherMadeTheRecording(String release, String words)
      throws IOException {
    UnitOptions options = CommandLine.populateCommand(new UnitOptions(), "grid:1x1");
    var junction = options.load(MapIdentity.UNASSIGNED).junction();
    var bytes = new ByteArrayOutputStream();
    bytes.writeBytes(RecordingCodec.header());
    bytes.writeBytes(
        RecordingCodec.encode(
            new RecordedEvent.Start(
                options.arguments(junction),
                junction.digest(),
                release.replace("THIS", Version.number()))));
    bytes.writeBytes(
        RecordingCodec.encode(
            new RecordedEvent.Decided(
                Wire.encode(new StageRequest(0, 1, 0, new StageRequest.Show(1))))));
    Files.write(folder.resolve("unit.rec"), bytes.toByteArray());

    String out = Invocation.of(folder, "replay DIR/unit.rec").out();

    assertThat(out).contains("1 differ", words);
    assertThat(out.contains("release")).isEqualTo(!words.isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rsu grid:1x2                                         | --signal is needed. Choose from r0c0, r0c1
      rsu grid:1x1 --send nowhere                          | --send is nowhere. Give HOST:PORT
      rsu grid:1x1 --format xml                            | Choose from j2735, etsi, protobuf
      rsu grid:1x1 --sign                                  | --sign needs --immediate-forward
      rsu grid:1x1 --ntcip-1218 DIR/short                  | --ntcip-1218 needs --send
      rsu grid:1x1 --priority taxi                         | Choose from emergency, none, transit
      rsu grid:1x1 --priority-seconds 30                   | --priority-seconds needs --priority
      rsu grid:1x1 --j2735-edition 2009                    | Give 2016, or 2020
      rsu grid:1x1 --elevation 9000                        | Give metres from
      cabinet --loss 2                                     | Give a share from 0 to 1
      rsu grid:1x1 --cabinet 127.0.0.1:1161                | --cabinet needs --phases
      rsu grid:1x2 --signal r0c0 --neighbour r0c1=127.0.0.1:4747 | --neighbour needs --key
      rsu grid:1x2 --signal r0c0 --neighbour r0c1=127.0.0.1:4747 --key DIR/short | short: a key is at least 32
      rsu DIR/site.hex                                     | a MAP needs a stage list
      replay DIR/short                                     | short: this is not a recording
      """)
  void badInputGetsOneMessage(String line, String message) throws IOException {
    Files.writeString(folder.resolve("short"), "secret");
    Invocation refused = Invocation.of(folder, line);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).hasLineCount(1).contains(message);
  }
}
