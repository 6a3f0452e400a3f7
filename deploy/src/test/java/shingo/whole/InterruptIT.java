package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sweep whose process is told to stop, as Ctrl-C tells it. */
class InterruptIT {
  private static final String SWEEP =
      "compare grid:1x1 --duration 200 --seeds 1-5 --sweep loss=0,0.5 --sweep equipped=0.5,1 --threads 1 --json --out ";

  @TempDir Path folder;

  @Test
  void itReportsWhatThereIsAndResumesToTheUnbrokenSweep() throws IOException {
    Path out = folder.resolve("broken/out");
    JsonNode partial;
    try (var processes = new Processes(folder)) {
      Processes.Started sweep = processes.shingo(SWEEP + out);
      Processes.patiently()
          .pollInterval(Duration.ofMillis(10))
          .until(
              () -> out.resolve("runs").toFile().list((unused, name) -> name.endsWith(".gz")),
              runs -> runs != null && runs.length >= 3);
      // SIGTERM, since a shell's background jobs ignore SIGINT. The JVM treats both alike.
      sweep.process().destroy();

      assertThat(sweep.status()).isEqualTo(143);
      assertThat(sweep.err()).containsPattern("interrupted after \\d+ of 40 runs.*--resume");
      partial = new ObjectMapper().readTree(sweep.out());
    }
    int ended = partial.at("/interrupted/ended").asInt();
    assertThat(ended).isBetween(3, 39);
    assertThat(out.resolve("report.html")).content().contains("interrupted after " + ended);
    assertThat(Files.readAllLines(out.resolve("sweep.csv"))).hasSize(1 + ended / 2 * 2);

    Path other = folder.resolve("unbroken/out");
    JsonNode result;
    JsonNode unbroken;
    // This JVM has the tests' classes too, and so counts as another build.
    try (var again = new Processes(out.getParent());
        var afresh = new Processes(Files.createDirectory(other.getParent()))) {
      Processes.Started resumed = again.shingo(SWEEP + "out --resume");
      result = resumed.json();
      assertThat(resumed.err()).contains("Keeping " + ended + " of 40 runs.");
      unbroken = afresh.shingo(SWEEP + "out").json();
    }

    assertThat(timeless(result)).isEqualTo(timeless(unbroken));
    for (String file : List.of("trips.csv", "signals.csv", "approaches.csv")) {
      assertThat(out.resolve(file)).hasSameTextualContentAs(other.resolve(file));
    }
    assertThat(timelessPage(out)).isEqualTo(timelessPage(other));
    assertThat(Files.readAllLines(out.resolve("signals.csv")))
        .hasSize(1 + 40)
        .anyMatch(row -> row.matches("1,fixed,5,r0c0,.*,radio.loss,0.5,radio.equipped,1"));
  }

  /** Without the figures that the wall clock gives. */
  private static JsonNode timeless(JsonNode result) {
    for (String key : List.of("wall_s", "plan_p99_ms")) {
      result.findParents(key).forEach(parent -> ((ObjectNode) parent).remove(key));
    }
    return result;
  }

  private static String timelessPage(Path out) throws IOException {
    return Files.readString(out.resolve("report.html"))
        .replaceAll("\\[\"(wall clock|plan, 99th)[^]]*]", "");
  }
}
