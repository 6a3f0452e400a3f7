package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.testing.Slow;

/** A unit that starts from the files that {@code rsu-config} writes. */
@Slow
class RsuFilesTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String PLAIN =
      "scenario = \"grid:1x1\", listen = \"127.0.0.1:0\", seconds = 3, json = true\n";

  @TempDir Path folder;

  private Invocation shingo(String line) {
    return Invocation.of(folder, line);
  }

  @Test
  void aUtdfFileGivesPhaseNumbersStreetNamesAndNeighbours() throws IOException {
    Path utdf = Path.of("../../shared/utdf/bullhead.csv");
    assumeTrue(Files.exists(utdf), "../shared is absent");

    assertThat(
            shingo("rsu-config " + utdf + " --to DIR --cabinet 75=127.0.0.1:1161 --json")
                .json()
                .get("units"))
        .hasSize(8);

    assertThat(folder.resolve("75.phases.conf"))
        .content()
        .contains("SR 95 and Aztec Rd", "[2, 6]", "# SR 95 northbound");
    assertThat(folder.resolve("75.unit.conf"))
        .content()
        .contains("\"39\" = ", "\"78\" = ", "mode = shadow")
        .doesNotContain("\"80\"");
  }

  @Test
  void noFileIsOverwrittenAndOnlyItsOwnerReadsTheKey() throws IOException {
    assertThat(shingo("rsu-config grid:1x2 --to DIR").status()).isZero();
    Files.writeString(folder.resolve("r0c0.unit.conf"), "mine");

    assertThat(shingo("rsu-config grid:1x2 --to DIR").err()).contains("exists already");
    assertThat(folder.resolve("r0c0.unit.conf")).hasContent("mine");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(folder.resolve("neighbours.key"))))
        .isEqualTo("rw-------");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      chanel = 180     | unit.conf:2: there is no setting chanel
      region = west    | unit.conf:2: region is west, which is not a whole number
      send = [nowhere] | unit.conf:2: --send is nowhere
      version = 2      | unit.conf:2: version is 2
      trust = missing  | missing: there is no such folder
      """)
  void aBadSettingIsNamedWithItsPlace(String setting, String message) throws IOException {
    Files.writeString(folder.resolve("unit.conf"), PLAIN + setting);

    Invocation refused = shingo("rsu --config DIR/unit.conf");

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(message).hasLineCount(1);
  }

  @Test
  void aRecordingMadeWithMemoryReplaysWithoutItAndPrints() throws IOException {
    Files.writeString(
        folder.resolve("unit.conf"),
        "\uFEFF" + PLAIN + "memory = memory\r\nrecord = unit.rec\r\nsignal = overridden\r\n");

    Invocation unit = shingo("rsu --config DIR/unit.conf --signal r0c0");

    int ticks = unit.json().get("ticks").asInt();
    assertThat(ticks).isPositive();
    assertThat(unit.err().lines())
        .allMatch(
            line -> line.matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}\\S* .*"));
    Files.move(folder.resolve("memory"), folder.resolve("elsewhere"));
    assertThat(shingo("replay DIR/unit.rec --json").json().get("differing").asInt()).isZero();
    List<String> printed = shingo("replay DIR/unit.rec --print").out().lines().toList();
    assertThat(printed.get(0)).contains("\"type\":\"start\"", "\"memory\":true");
    assertThat(printed).filteredOn(line -> line.contains("\"type\":\"tick\"")).hasSize(ticks);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exec:", "mine=exec:"})
  void anExecControllerRunsButARecordingAloneStartsNoProgram(String prefix) throws IOException {
    assumeTrue(Files.exists(Path.of(PYTHON)), "Python is not installed");
    String command =
        PYTHON + " " + Path.of("../examples/python/back_pressure.py").toAbsolutePath().normalize();
    Files.writeString(
        folder.resolve("unit.conf"),
        PLAIN + "record = unit.rec, controller = \"" + prefix + command + "\"");

    JsonNode counts = shingo("rsu --config DIR/unit.conf").json();

    assertThat(counts.get("ticks").asInt()).isPositive();
    assertThat(counts.get("agent_failures").asInt()).isZero();
    assertThat(shingo("replay DIR/unit.rec").err()).contains("--allow-exec");
    var quiet = new PrintWriter(new StringWriter());
    assertThat(Main.run(quiet, quiet, "replay", folder + "/unit.rec", "--allow-exec", command))
        .isZero();
  }

  @Test
  void theBenchSignsWithATestAuthority() throws IOException {
    assertThat(shingo("certs --v2x --to DIR").status()).isZero();

    JsonNode unit =
        shingo("rsu-bench grid:1x1 --duration 20 --flow 400 --trust DIR --json")
            .json()
            .at("/units/0");

    assertThat(unit.get("signatures_verified").asInt()).isGreaterThan(100);
    assertThat(
            List.of(
                "forged",
                "untrusted",
                "expired",
                "unpermitted",
                "stale",
                "replayed",
                "unsupported"))
        .allMatch(cause -> unit.get("signatures_" + cause).asInt() == 0);
  }

  @Test
  void shadowModesIntervalHoldsTheGainThatTheSimulatorFindsAndNotZero() throws IOException {
    String traffic = " grid:1x1 --duration 900 --json";

    JsonNode shadowed = shingo("rsu-bench --shadow" + traffic).json();
    JsonNode commanded = shingo("run --no-intent" + traffic).json();

    JsonNode estimate = shadowed.at("/units/0/shadow");
    assertThat(estimate.get("agreement").asDouble()).isBetween(0.1, 0.9);
    assertThat(estimate.get("delay_gain_low_s").asDouble()).isPositive();
    assertThat(shadowed.get("delay_s").asDouble() - commanded.get("delay_s").asDouble())
        .isBetween(
            estimate.get("delay_gain_low_s").asDouble(),
            estimate.get("delay_gain_high_s").asDouble());
  }

  @Test
  void checkNumbersSignalGroupsFromOneAsTheSpatDoes() throws IOException {
    assertThat(shingo("check grid:1x1").out())
        .containsPattern("signal group .*\\n +1 ")
        .containsPattern("\\n +12 ");
    assertThat(shingo("check grid:1x1 --json").json().at("/signals/0/heads/0/signal_group").asInt())
        .isOne();
  }
}
