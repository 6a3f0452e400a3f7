package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which stored runs {@code compare --resume} keeps. InterruptIT stops a real process. */
class ResumeTest {
  private static final String COMPARE = "compare grid:1x1 --duration 40 --json --out DIR ";

  @TempDir Path folder;

  private String resumed(String line) {
    Invocation ran = Invocation.of(folder, line + " --resume");
    assertThat(ran.status()).as(ran.err()).isZero();
    return ran.err();
  }

  private List<Path> stored() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("runs"))) {
      return files.sorted().toList();
    }
  }

  @Test
  void keptRunsGiveTheSameFilesToTheLastByte() throws IOException {
    String line = COMPARE + "--seeds 1,2 --equipped 0.5";
    Invocation.of(folder, line).json();
    List<Path> files =
        Stream.of("result.json", "report.html", "trips.csv", "approaches.csv")
            .map(folder::resolve)
            .toList();
    for (Path file : files) {
      Files.move(file, Path.of(file + ".before"));
    }

    assertThat(resumed(line)).contains("Keeping 4 of 4 runs.");

    assertThat(files)
        .allSatisfy(file -> assertThat(file).hasSameBinaryContentAs(Path.of(file + ".before")));
  }

  @Test
  void aDamagedFileCostsOnlyItsOwnRun() throws IOException {
    JsonNode before = Invocation.of(folder, COMPARE + "--seeds 1-3").json();
    List<Path> runs = stored();
    byte[] whole = Files.readAllBytes(runs.get(0));
    Files.write(runs.get(0), Arrays.copyOf(whole, whole.length - 4));
    Files.write(runs.get(1), new byte[0]);
    Files.write(runs.get(2), whole);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(runs.get(3)))) {
      out.write("{\"version\": 2}".getBytes(StandardCharsets.UTF_8));
    }

    Invocation again = Invocation.of(folder, COMPARE + "--seeds 1-3 --resume");

    assertThat(again.err()).contains("Keeping 2 of 6 runs.");
    assertThat(again.err().lines().filter(line -> line.endsWith("is made again."))).hasSize(4);
    assertThat(again.json().findValues("trace_hash")).isEqualTo(before.findValues("trace_hash"));
    assertThat(resumed(COMPARE + "--seeds 1-3")).contains("Keeping 6 of 6 runs.");
  }

  @Test
  void anExperimentCanGrowAndOtherSettingsAreNeitherUsedNorLost() throws IOException {
    assertThat(resumed(COMPARE + "--seeds 1")).isEqualToIgnoringNewLines("Keeping 0 of 2 runs.");
    assertThat(resumed(COMPARE + "--seeds 1 --range 100"))
        .contains("Keeping 0 of 2 runs.", "other settings");
    assertThat(resumed(COMPARE + "--seeds 1 --fault kind=crash")).contains("Keeping 0 of 2 runs.");
    assertThat(resumed(COMPARE + "--seeds 1,2 --controllers cop,actuated,fixed"))
        .contains("Keeping 2 of 6 runs.");
    assertThat(resumed(COMPARE + "--seeds 1 --sweep range=50,100,200"))
        .contains("Keeping 4 of 6 runs.");
    assertThat(stored()).hasSize(12);
  }

  @Test
  void aChangedInputOrMemoryKeepsNothing() throws IOException {
    Invocation.of(folder, "export grid:1x1 --duration 40 --to DIR --json").json();
    Path routes = folder.resolve("scenario.rou.xml");
    Path memory = Files.createDirectory(folder.resolve("memory"));
    String line = COMPARE + "--seeds 1 --routes DIR/scenario.rou.xml --memory DIR/memory";
    resumed(line);
    assertThat(resumed(line)).contains("Keeping 2 of 2 runs.");

    Files.writeString(
        routes, Files.readString(routes).replaceFirst("(?s)<vehicle .*?</vehicle>", "") + "\n");
    assertThat(resumed(line)).contains("Keeping 0 of 2 runs.");

    Files.writeString(memory.resolve("other.memory"), "");
    assertThat(resumed(line)).contains("Keeping 0 of 2 runs.");
  }

  @Test
  void itNeedsAFolder() {
    Invocation ran = Invocation.of(folder, "compare --resume");
    assertThat(ran.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(ran.err()).contains("--resume", "--out");
  }
}
