package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.testing.AgentFails;
import shingo.testing.Slow;

/**
 * The whole program, built with a bug. A class that throws stands on the class path before the real
 * {@code max-pressure}, also for the nodes and units that the program starts.
 */
@Slow
class AgentFailureTest {
  private static final String BUG =
      """
      package shingo.agent.baseline;

      import shingo.agent.control.*;
      import shingo.agent.control.Situation;
      import shingo.agent.site.*;

      public final class MaxPressureController implements Controller {
        private final int signal;

        public MaxPressureController(Site site, AgentSettings settings) {
          signal = site.id();
        }

        public Decision decide(Situation situation) {
          long second = situation.nowMs() / 1000;
          if (signal == 1 && second >= 10 && second <= 15) {
            throw new IllegalStateException("planted");
          }
          return Decision.show((int) (second / 20 % 2));
        }
      }
      """;
  private static final String WARNING =
      "shingo: warning: The agent of signal \"r0c1\" failed at 10 s with java.lang.IllegalStateException: planted at ";
  private static final String FRAME = "\tat shingo.agent.baseline.MaxPressureController.decide";

  @TempDir static Path folder;

  @BeforeAll
  static void plant() throws IOException {
    Path source = Files.writeString(folder.resolve("MaxPressureController.java"), BUG);
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-proc:none",
                    "-cp",
                    classPath(),
                    "-d",
                    folder.toString(),
                    source.toString()))
        .isZero();
  }

  private static String classPath() {
    return folder + File.pathSeparator + System.getProperty("java.class.path");
  }

  private static Invocation shingo(String line) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                classPath(),
                Main.class.getName()));
    command.addAll(List.of((line + " --controller max-pressure --json").split(" ", -1)));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Invocation(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  @Test
  @AgentFails
  void aRunEndsWellWithAWarningAndTheSameOnACluster() throws Exception {
    Invocation here = shingo("run grid:1x2 --duration 30");
    Invocation there = shingo("run grid:1x2 --duration 30 --nodes 2 --debug");

    assertThat(here.json().get("agent_failures").asInt()).isEqualTo(2);
    assertThat(here.err()).contains(WARNING, "(2 times)").doesNotContain("\tat ");
    assertThat(there.err()).contains(WARNING, FRAME);
    assertThat(List.of("trace_hash", "agent_failures", "warnings"))
        .allSatisfy(key -> assertThat(there.json().get(key)).isEqualTo(here.json().get(key)));
  }

  @Test
  @AgentFails
  void chaosFailsItsCrashCheckAndPrintsTheTraceOnceHoweverOftenItShrinks() throws Exception {
    Invocation chaos = shingo("chaos grid:1x2 --runs 2 --debug");

    assertThat(chaos.status()).isEqualTo(Main.FAILED);
    JsonNode findings = new ObjectMapper().readTree(chaos.out());
    assertThat(findings.get("agent_failures").asInt()).isEqualTo(2);
    assertThat(findings.at("/failed/0/check").asText()).isEqualTo("crash");
    assertThat(chaos.err()).containsOnlyOnce(FRAME);
  }

  @Test
  @AgentFails
  void theBenchCountsTheFailuresOfItsUnits() throws Exception {
    Invocation bench = shingo("rsu-bench grid:1x2 --duration 10 --debug");

    assertThat(bench.json().get("agent_failures").asInt()).isEqualTo(2);
    assertThat(bench.json().at("/units/1/agent_restarts").asInt()).isEqualTo(2);
    assertThat(bench.err()).contains(WARNING, FRAME);
  }
}
