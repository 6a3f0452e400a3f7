package shingo.benchmarks.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.report.ChaosReport;
import shingo.sim.process.JavaCommand;
import shingo.testing.AgentFails;
import shingo.testing.Slow;

@Slow
class SoakTest {
  @TempDir Path folder;
  private Path shingo;
  private String printed = "";

  @BeforeEach
  void writeLauncher() throws IOException {
    String java =
        JavaCommand.of(
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
                List.of(PlantedShingo.class.getName()))
            .stream()
            .map(ChaosReport::quoted)
            .collect(Collectors.joining(" "));
    shingo = Files.writeString(folder.resolve("shingo"), "#!/bin/sh\nexec " + java + " \"$@\"\n");
    assertThat(shingo.toFile().setExecutable(true)).isTrue();
  }

  private int soak(String... words) {
    var text = new StringWriter();
    int status =
        Soak.commandLine()
            .setOut(new PrintWriter(text))
            .setErr(new PrintWriter(text))
            .execute(
                ("--shingo " + shingo + " " + String.join(" ", words))
                    .replace("DIR", folder.toString())
                    .split(" ", -1));
    printed = text.toString().replace(shingo.toString(), "shingo");
    return status;
  }

  @Test
  @AgentFails
  void aCrashAnAgentFailureAndAnUnsafeLightEachFailTheirRunAndAllAreReported() {
    int status =
        soak(
            PlantedShingo.CRASHES,
            PlantedShingo.AGENT_FAILS,
            PlantedShingo.UNSAFE,
            "grid:1x1 --conditions field-0.1+detectors --duration 20 --seeds 7");

    assertThat(status).as(printed).isEqualTo(1);
    String flags = " --field --equipped 0.1 --detectors --duration 20 --seed 7";
    assertThat(printed)
        .contains("passed shingo run grid:1x1" + flags)
        .containsPattern(
            "shingo run grid:1x2" + flags + " --debug\n  crash: status 1, .*planted crash\n\n")
        .containsPattern(
            "shingo run grid:1x3"
                + flags
                + " --debug\n  agent failure: .*r0c0.*planted failure.*\n\n")
        .containsPattern("shingo run grid:1x4" + flags + " --debug\n  unsafe light: .*\n\n")
        .endsWith("3 of 4 runs failed.\n");
  }

  @Test
  void aRunThatHangsIsEndedAndFailsAndEachSoakDrawsItsOwnSeeds() {
    String line = PlantedShingo.HANGS + " --conditions ideal --timeout 1 --jobs 2";

    assertThat(soak(line)).isEqualTo(1);
    String first = printed.lines().findFirst().orElseThrow();
    assertThat(first).matches("shingo .*: 2 runs, with --seeds \\d+,\\d+");
    assertThat(printed).contains("crash: the run did not end within --timeout.");
    soak(line);
    assertThat(printed).doesNotContain(first);
    await().until(() -> ProcessHandle.current().descendants().findAny().isEmpty());
  }

  @Test
  void aSoundProgramPasses() {
    assertThat(soak("grid:1x1 --conditions ideal --duration 20 --seed-count 1"))
        .as(printed)
        .isZero();
    assertThat(printed).endsWith("0 of 1 runs failed.\n");
  }

  @Test
  void theConditionsAreIdealAndFourSharesInTheFieldWithAndWithoutDetectors() {
    assertThat(Condition.ALL)
        .extracting(condition -> String.join(" ", condition.flags()))
        .doesNotHaveDuplicates()
        .hasSize(10)
        .allMatch(
            flags -> flags.matches("(--field --equipped (1|0.25|0.1|0.02))? ?(--detectors)?"));
  }

  @Test
  void aFolderStandsForTheScenariosInItAndInItsFolders() throws IOException {
    Path town =
        Files.createFile(Files.createDirectory(folder.resolve("a")).resolve("town.sumocfg"));
    Path village = Files.createFile(folder.resolve("village.sumocfg"));

    assertThat(Maps.named(folder.toString())).containsExactly(town.toString(), village.toString());
  }

  /** A soak with nothing to run must not pass. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      DIR                               | holds no .sumocfg file
      DIR/none                          | no such file or folder
      grid:1x1 --seed-count 0           | --seed-count is 0
      grid:1x1 --seed-count 1 --seeds 1 | not both
      grid:1x1 --jobs 0                 | --jobs is 0
      grid:1x1 --conditions wet         | --conditions names wet
      """)
  void badInputIsRefusedInOneLine(String line, String complaint) {
    assertThat(soak(line)).isEqualTo(2);
    assertThat(printed).startsWith("soak: ").contains(complaint).hasLineCount(1);
  }
}
