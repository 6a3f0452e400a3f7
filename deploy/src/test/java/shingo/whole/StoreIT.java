package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreIT {
  @TempDir Path folder;

  @Test
  void whatStationsHadLearnedSurvivesAKill() throws IOException {
    try (var processes = new Processes(folder)) {
      String ask =
          "eta grid:2x2 --duration 600000 --route west0,east0 --depart 590000 --store stations --json";
      Process learning = processes.shingo(ask).process();
      Path file = folder.resolve("stations/station-0-0.db");
      // The file grows past this once some thousands of passages have been committed.
      Processes.patiently().until(() -> Files.exists(file) && Files.size(file) > 200_000);
      assertThat(learning.destroyForcibly().onExit().join().exitValue()).isEqualTo(128 + 9);
      JsonNode signals = processes.shingo(ask).json().get("signals");
      assertThat(signals)
          .hasSize(2)
          .allSatisfy(
              signal -> assertThat(signal.get("cycle_s").asDouble()).isCloseTo(90, within(0.1)));
    }
  }
}
