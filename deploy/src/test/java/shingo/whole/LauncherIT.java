package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the built program as a user or a script would, from another folder. */
class LauncherIT {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path SHARED = ROOT.resolveSibling("shared");
  private static final String SHINGO = ROOT.resolve("shingo").toString();

  private record Ended(int status, String out, String err) {}

  @TempDir Path folder;

  private Process start(Map<String, String> environment, String... command) throws IOException {
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().putAll(environment);
    return builder.start();
  }

  private Ended run(Map<String, String> environment, String... command)
      throws IOException, InterruptedException {
    return new Ended(
        start(environment, command).waitFor(),
        Files.readString(folder.resolve("out")),
        Files.readString(folder.resolve("err")));
  }

  private static void needsBenchmarks() {
    Programs.needed("sumo");
    assumeTrue(
        Files.exists(SHARED.resolve("tools/judge")),
        "the benchmark maps and their judge are not in " + SHARED);
  }

  /** Those that run a scenario in this test's folder, whether or not their parent lives. */
  private List<ProcessHandle> sumos() throws IOException {
    String scenario = folder.toRealPath().resolve("scenario.sumocfg").toString();
    return ProcessHandle.allProcesses()
        .filter(process -> process.info().commandLine().orElse("").contains("sumo -c " + scenario))
        .toList();
  }

  @Test
  void jsonIsAllThatIsPrinted() throws Exception {
    Ended ended = run(Map.of(), SHINGO, "run", "grid:1x1", "--duration", "300", "--json");
    assertThat(ended.status()).isZero();
    assertThat(ended.err()).isEmpty();
    assertThat(ended.out()).hasLineCount(1);
    assertThat(new ObjectMapper().readTree(ended.out()).get("vehicles").asInt()).isPositive();
  }

  @Test
  void withoutSumoTheMessageSaysHowToInstallIt() throws Exception {
    run(Map.of(), SHINGO, "export", "grid:1x1", "--to", ".");
    Ended ended =
        run(
            Map.of("PATH", folder.toString(), "SUMO_HOME", folder.toString()),
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-jar",
            ROOT.resolve("deploy/target/shingo.jar").toString(),
            "run",
            "scenario.sumocfg");
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err())
        .hasLineCount(1)
        .contains("SUMO is not installed", "apt-get install sumo");
  }

  @Test
  void theBenchmarkTimesTheRunThatItIsAskedForAndLeavesNoFiles() throws Exception {
    Programs.needed("sumo");
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    String[] words = {
      SHINGO, "benchmark", "grid:1x2", "--flow", "50", "--duration", "60", "--json"
    };
    Ended ended = run(Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + scratch), words);
    JsonNode times = new ObjectMapper().readTree(ended.out());
    words[1] = "run";
    JsonNode alone = new ObjectMapper().readTree(run(Map.of(), words).out());
    assertThat(times.at("/controllers/cop/vehicle_updates").asLong())
        .isPositive()
        .isEqualTo(alone.get("vehicle_updates").asLong());
    assertThat(times.at("/controllers/fixed/speed_ratio").asDouble())
        .isCloseTo(
            times.get("sumo_wall_s").asDouble() / times.at("/controllers/fixed/wall_s").asDouble(),
            Offset.offset(0.01));
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aSmallHeapAndACollectorOfTheUsersOwnAreKept() throws Exception {
    Ended ended =
        run(
            Map.of("JAVA_OPTS", "-Xmx64m -XX:+UseParallelGC"),
            SHINGO,
            "run",
            "grid:1x1",
            "--duration=300");
    assertThat(ended.err()).isEmpty();
    assertThat(ended.status()).isZero();
  }

  @Test
  void stoppingShingoStopsItsSumoAndLeavesNoResult() throws Exception {
    Programs.needed("sumo");
    run(Map.of(), SHINGO, "export", "grid:3x3", "--to", ".");
    Process shingo = start(Map.of(), SHINGO, "run", "scenario.sumocfg", "--out", "results");
    try {
      // The stop comes at once: before SUMO has a client, and as the baseline's SUMO is starting.
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofMillis(2))
          .until(() -> !sumos().isEmpty());
      shingo.destroy();
      await().atMost(Duration.ofMinutes(1)).until(() -> !shingo.isAlive());
      await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> assertThat(sumos()).isEmpty());
    } finally {
      shingo.destroyForcibly();
      sumos().forEach(ProcessHandle::destroyForcibly);
    }
    assertThat(folder.resolve("results")).doesNotExist();
  }

  @Test
  void onCologneRadiosInThreeVehiclesOfTenSaveAFifthOfTheDelay() throws Exception {
    needsBenchmarks();
    String map = SHARED.resolve("scenarios/cologne1/cologne1.sumocfg").toString();
    Ended ended =
        run(
            Map.of(),
            SHINGO,
            "compare",
            map,
            "--controllers",
            "cop,fixed",
            "--equipped",
            "0.3",
            "--json");
    assertThat(ended.err().lines())
        .as("runs that start side by side have nothing to say of their own")
        .allMatch(line -> line.startsWith("shingo: warning: "));
    JsonNode means = new ObjectMapper().readTree(ended.out()).get("controllers");
    assertThat(means.at("/cop/delay_s").doubleValue())
        .isStrictlyBetween(0.0, 0.8 * means.at("/fixed/delay_s").doubleValue());
  }

  @Test
  void onCologneTheJudgeFindsLittleDelayNothingUnsafeAndTheFiguresThatWeReport() throws Exception {
    needsBenchmarks();
    Ended ended =
        run(
            Map.of(),
            "python3",
            SHARED.resolve("tools/judge").toString(),
            SHARED.resolve("scenarios/cologne8/cologne8.sumocfg").toString(),
            "--seeds",
            "1",
            "--",
            SHINGO,
            "run",
            "{cfg}",
            "--traci",
            "127.0.0.1:{port}",
            "--out",
            "results");
    assertThat(ended.status()).as(ended.err()).isZero();
    JsonNode judged = new ObjectMapper().readTree(ended.out());
    assertThat(judged.get("unsafe")).isEmpty();
    assertThat(judged.get("unfinished").asInt()).isZero();
    assertThat(judged.get("delay_s").asDouble()).isLessThan(25);
    JsonNode ours = new ObjectMapper().readTree(folder.resolve("results/result.json").toFile());
    for (String key : List.of("vehicles", "delay_s", "co2_g", "stops", "wait_p99_s")) {
      assertThat(ours.get(key).asDouble())
          .as(key)
          .isCloseTo(judged.get(key).asDouble(), withinPercentage(3));
    }
  }
}
