package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.testing.Slow;

/**
 * What worked with releases 826ce4b and 9104195 still works. The files are those releases' own, and
 * are never edited. {@link RsuCommandTest} replays the recording of the first.
 */
class CompatibilityTest {
  private static final Path RELEASED = Path.of("src/test/resources");

  @TempDir Path folder;

  private static JsonNode released(String name) throws IOException {
    return new ObjectMapper().readTree(RELEASED.resolve(name).toFile());
  }

  /** The path and the JSON type of every value. The entries of an array share one path. */
  private static Set<String> shape(String path, JsonNode json) {
    Set<String> shape = new TreeSet<>(Set.of(path + ": " + json.getNodeType()));
    if (json.isArray()) {
      json.forEach(entry -> shape.addAll(shape(path + "[]", entry)));
    }
    json.properties()
        .forEach(field -> shape.addAll(shape(path + "/" + field.getKey(), field.getValue())));
    return shape;
  }

  @ParameterizedTest
  @ValueSource(strings = {"826ce4b", "9104195"})
  void everyCommandStillHasItsFlags(String release) throws IOException {
    Map<String, CommandLine> commands = Main.commandLine().getSubcommands();
    assertThat(released(release + "/flags.json").properties())
        .isNotEmpty()
        .allSatisfy(
            command -> {
              List<String> flags = new ArrayList<>();
              command.getValue().forEach(flag -> flags.add(flag.asText()));
              assertThat(commands).containsKey(command.getKey());
              assertThat(commands.get(command.getKey()).getCommandSpec().optionsMap().keySet())
                  .containsAll(flags);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      826ce4b/run.json     | run grid:2x2 --duration 60
      826ce4b/compare.json | compare grid:2x2 --duration 60 --controllers cop,fixed --seeds 1,2
      826ce4b/chaos.json   | chaos grid:1x2 --runs 2
      9104195/run.json     | run grid:2x2 --duration 120
      9104195/compare.json | compare grid:2x2 --duration 120 --controllers cop,fixed --seeds 1,2
      9104195/chaos.json   | chaos grid:1x2 --runs 2 --equipped 0
      """)
  @Slow
  void everyJsonKeyIsStillThereWithItsType(String file, String command) throws IOException {
    JsonNode now = Invocation.of(folder, command + " --json").json();
    assertThat(shape("", now)).containsAll(shape("", released(file)));
  }

  /** Control changes between releases, so the decisions need not be the recorded ones. */
  @Test
  void theSecondReleasesRecordingReplaysWhole() throws IOException {
    Invocation replay = Invocation.of(RELEASED, "replay DIR/9104195/unit.rec --json");

    assertThat(replay.err()).isEmpty();
    JsonNode result = new ObjectMapper().readTree(replay.out());
    assertThat(result.get("ticks").asInt()).isEqualTo(15);
    assertThat(result.get("decisions").asInt()).isEqualTo(15);
    assertThat(result.get("cut_off").asBoolean()).isFalse();
    assertThat(replay.status()).isEqualTo(result.get("differing").asInt() == 0 ? 0 : 1);
  }

  /** The files were learned at this flow. With them, an agent need not wait for probes. */
  @Test
  @Slow
  void theSecondReleasesMemoryIsReadAndUsedAndThenKeptUpToDate() throws IOException {
    Path memory = Files.createDirectory(folder.resolve("memory"));
    List<String> files = List.of("r0c0-ca367eaf.memory", "r0c1-bddc0afa.memory");
    for (String file : files) {
      Files.copy(RELEASED.resolve("9104195/memory").resolve(file), memory.resolve(file));
    }
    String run = "run grid:1x2 --flow 300 --duration 600 --equipped 0.1 --json --memory DIR/";

    JsonNode remembering = Invocation.of(folder, run + "memory").json();
    JsonNode fresh = Invocation.of(folder, run + "empty").json();

    assertThat(remembering.get("warnings")).noneMatch(text -> text.asText().startsWith("memory"));
    assertThat(remembering.get("fallback_share").asDouble())
        .isLessThan(fresh.get("fallback_share").asDouble());
    assertThat(memory.toFile().list()).containsExactlyInAnyOrderElementsOf(files);
    for (String file : files) {
      assertThat(
              Files.mismatch(
                  memory.resolve(file), RELEASED.resolve("9104195/memory").resolve(file)))
          .isNotNegative();
    }
  }

  @Test
  void theFirstReleasesStationStoreGivesTheSamePrediction() throws IOException {
    Files.copy(
        RELEASED.resolve("826ce4b/stations/station-0-0.db"), folder.resolve("station-0-0.db"));
    JsonNode now =
        Invocation.of(folder, "eta grid:2x2 --route west0,east0 --depart 600 --store DIR --json")
            .json();
    JsonNode then = released("826ce4b/eta.json");
    assertThat(shape("", now)).containsAll(shape("", then));
    assertThat(now.get("arrival_s")).isEqualTo(then.get("arrival_s"));
  }

  @Test
  void theFirstReleasesScenarioFileOpensWithAllItsSettings() {
    Scenario scenario =
        Scenarios.load(RELEASED.resolve("826ce4b/scenario.conf").toString(), List.of(), null);
    assertThat(scenario.map().signals()).hasSize(10);
    assertThat(scenario.conditions().equipped()).isEqualTo(0.5);
  }

  @Test
  @Slow
  void theExampleControllerRunsAsCompiledAgainstTheFirstReleasesSpi() throws Exception {
    Path classes = folder.resolve("classes");
    try (Stream<Path> sources = Files.list(RELEASED.resolve("826ce4b/plug-in"))) {
      tool("javac", Stream.concat(Stream.of("-proc:none", "-cp", classes, "-d", classes), sources));
    }
    Files.writeString(
        Files.createDirectories(classes.resolve("META-INF/services"))
            .resolve("shingo.spi.ControllerProvider"),
        "example.LongestQueue");
    Path jar = folder.resolve("old.jar");
    tool("jar", Stream.of("cf", jar, "-C", classes, "example", "-C", classes, "META-INF"));

    Path out = folder.resolve("out.json");
    var command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "grid:1x1",
                "--duration=120",
                "--controller=example.longest-queue",
                "--json")
            .redirectOutput(out.toFile())
            .redirectError(folder.resolve("err").toFile());
    command.environment().put("SHINGO_PLUGINS", jar.toString());
    Process process = command.start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(folder.resolve("err")).content().isEmpty();
    JsonNode result = new ObjectMapper().readTree(out.toFile());
    JsonNode fixed =
        Invocation.of(folder, "run grid:1x1 --duration 120 --controller fixed --json").json();
    assertThat(result.get("unfinished").asInt()).isZero();
    assertThat(result.get("delay_s").asDouble()).isLessThan(fixed.get("delay_s").asDouble());
  }

  private static void tool(String name, Stream<Object> arguments) {
    assertThat(
            ToolProvider.findFirst(name)
                .orElseThrow()
                .run(
                    System.out, System.err, arguments.map(Object::toString).toArray(String[]::new)))
        .isZero();
  }
}
