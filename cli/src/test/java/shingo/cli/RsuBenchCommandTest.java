package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.testing.Slow;

/** Real unit processes. Nothing here is timed. */
@Slow
class RsuBenchCommandTest {
  @TempDir Path folder;

  @Test
  void twoUnitsOnBsmsDoAsWellAsAgentsInProcessAndTheirRecordingsReplay() throws IOException {
    String traffic = " grid:1x2 --flow 400 --duration 240 --json";
    JsonNode bench = Invocation.of(folder, "rsu-bench --record DIR" + traffic).json();
    JsonNode inProcess = Invocation.of(folder, "run --no-intent" + traffic).json();
    assertThat(bench.get("delay_s").asDouble())
        .isCloseTo(inProcess.get("delay_s").asDouble(), withinPercentage(15));
    assertThat(bench.get("unfinished").asInt()).isZero();
    assertThat(bench.get("safety_violations").asInt()).isZero();
    for (int unit = 0; unit < 2; unit++) {
      JsonNode counts = bench.get("units").get(unit);
      assertThat(counts.get("letters").asInt()).isGreaterThan(240);
      assertThat(counts.get("agent_restarts").asInt()).isZero();
      JsonNode replay =
          Invocation.of(folder, "replay --json DIR/unit-" + (unit + 1) + ".rec").json();
      assertThat(replay.get("decisions")).isEqualTo(counts.get("ticks"));
    }
  }

  @Test
  void inRealTimeTheWorldWaitsForTheUnitsClock() throws IOException {
    Files.writeString(
        folder.resolve("short.conf"),
        """
        grid { rows = 1, columns = 1, entry-m = 60, speed-kmh = 60 }
        demand { duration-s = 1, flow = 1800, row-share = 1, turns { left = 0, right = 0 } }
        """);
    JsonNode bench =
        Invocation.of(folder, "rsu-bench DIR/short.conf --real-time --protobuf --json").json();
    assertThat(bench.get("vehicles").asInt()).isPositive();
    assertThat(bench.get("unfinished").asInt()).isZero();
    assertThat(bench.get("wall_s").asDouble())
        .isGreaterThan(bench.get("simulated_s").asDouble() - 1);
  }

  @Test
  void aFloodOfFreshIdsIsShedAndSpatsGoOn() throws IOException {
    JsonNode flood =
        Invocation.of(folder, "rsu-bench grid:1x1 --flood 4000 --fresh-ids --seconds 1 --json")
            .json();
    assertThat(flood.get("sent").asInt()).isEqualTo(4000);
    assertThat(flood.at("/unit/shed").asInt()).isPositive();
    assertThat(flood.at("/flooded/spat_intervals").asInt()).isPositive();
  }

  @Test
  void tooManySignalsAreRefused() {
    Invocation refused = Invocation.of(folder, "rsu-bench grid:5x5");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("25 signals", "1 to 16");
  }
}
