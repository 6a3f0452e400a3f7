package shingo.sim.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.files.input.BadInputException;
import shingo.files.settings.Flag;
import shingo.road.grid.GridLayout;
import shingo.sim.micro.GridDemand;

class ScenariosTest {
  private static final String TEXT =
      """
      # Straße
      version = 1
      grid { rows = 2, columns = 4, lanes = 2, pocket-m = 30, driving-side = right, row-ways = [east, west] }
      demand { flow = 300, profile = [{from-s = 600, factor = 2}] }
      radio.equipped = 0.5
      """;

  @TempDir Path folder;

  private Scenario load(byte[] bytes, Flag... flags) throws IOException {
    return Scenarios.load(
        Files.write(folder.resolve("my.conf"), bytes).toString(), List.of(flags), null);
  }

  @Test
  void aFileSetsWhatItNamesAndAFlagOverridesIt() throws IOException {
    Scenario scenario =
        load(TEXT.getBytes(StandardCharsets.UTF_8), new Flag("--flow", "demand.flow", "50"));
    var source = (Scenario.OnGrid) scenario.source();
    assertThat(source.grid().layout())
        .isEqualTo(
            new GridLayout(
                2,
                4,
                200,
                200,
                2,
                2,
                30,
                40 / 3.6,
                false,
                List.of(GridLayout.Way.FORWARD, GridLayout.Way.BACKWARD),
                List.of(GridLayout.Way.BOTH),
                90,
                3,
                3,
                5,
                0.5));
    assertThat(source.demand())
        .isEqualTo(
            new GridDemand(
                50,
                0.5,
                3_600_000,
                List.of(new GridDemand.Period(600_000, 2)),
                0.1,
                0.1,
                0.1,
                0.01,
                0));
    assertThat(scenario.conditions().equipped()).isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,false", "windows-1252,false"})
  void aFileFromWindowsReadsLikeACleanOne(String charset, boolean mark) throws IOException {
    assertThat(
            load(((mark ? "\uFEFF" : "") + TEXT.replace("\n", "\r\n"))
                    .getBytes(Charset.forName(charset)))
                .map()
                .signals())
        .hasSize(8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "grid.rwos = 2|there is no setting grid.rwos. Choose from column-ways, columns",
        "grid = 3|grid is a group of settings",
        "grid.rows = null|grid.rows is null",
        "grid.rows = 0|grid.rows is 0, which is out of range",
        "grid.rows = 2.5|not a whole number",
        "grid { rows = 200, columns = 200 }|limit of 10000 signals",
        "grid.driving-side = middle|Choose from left, right",
        "grid.pocket-m = 180|leaves too little road",
        "grid.speed-kmh = 80|amber-s must be at least 4",
        "signals.cycle-s = 20|less than its minimum green",
        "demand.flow = lots|not a number",
        "demand.turns.right = 0.95|add up to more than 1",
        "demand.profile = [{from-s = 1}]|needs from-s and factor",
        "radio.loss = 30|from 0 to 1",
        "step-s = 0.3|does not divide a second",
        "version = 2|Upgrade Shingo",
        "radio.loss = ${HOME}|substitutions are not supported",
        "grid { rows = 2|never closed"
      })
  void aFaultIsNamedWithItsFileAndLine(String line, String cause) {
    assertThatThrownBy(() -> load(("# first line\n" + line).getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("my.conf") + ":2: ")
        .hasMessageContaining(cause);
  }

  @Test
  void anEmptyFileDoesNotPassForTheDefaults() {
    assertThatThrownBy(() -> load("\r\n".getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(folder.resolve("my.conf").toString())
        .hasMessageContaining("the file is empty");
  }

  @Test
  void includesDeepNestingAndHugeFilesAreRefused() {
    assertThatThrownBy(() -> load("include file(\"other.conf\")".getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("includes are not supported");
    assertThatThrownBy(() -> load("a{".repeat(200_000).getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("nest too deeply");
    assertThatThrownBy(() -> load(" ".repeat(2 << 20).getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("limit of 1 MiB");
  }
}
