package shingo.sim.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.input.BadInputException;
import shingo.road.settings.Flag;

class FaultsTest {
  private static final String FILE =
      """
      faults = [
        { kind = burst, on = radio, good-s = 20, bad-s = 5, from-s = 60.5, until-s = 90 }
        { kind = partition, direction = out, at = [r1c1, r0c0] }
      ]
      """;
  private static final List<String> TEXTS =
      List.of(
          "kind=burst, on=radio, good-s=20, bad-s=5, from-s=60.5, until-s=90",
          "kind=partition, direction=out, from-s=0, at=[r0c0, r1c1]");

  @TempDir Path folder;

  private static List<String> texts(Scenario scenario) {
    return scenario.conditions().faults().stream()
        .map(fault -> Faults.text(fault, scenario.map()))
        .toList();
  }

  @Test
  void aScenarioAFileOfFaultsFlagsAndARecipeAllGiveTheSameFaults() throws IOException {
    Path file = folder.resolve("faults.conf");
    Files.writeString(file, "\uFEFF" + FILE.replace("\n", "\r\n"), StandardCharsets.UTF_16LE);
    assertThat(texts(Scenarios.load(file.toString(), List.of(), null))).isEqualTo(TEXTS);
    for (Flag flag : List.of(Faults.flag(file, List.of()), Faults.flag(null, TEXTS))) {
      assertThat(texts(Scenarios.load("grid:2x2", List.of(flag), null))).isEqualTo(TEXTS);
      assertThat(texts(Scenarios.load(Scenarios.portable("grid:2x2", List.of(flag)))))
          .isEqualTo(TEXTS);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "share = 1|needs kind",
        "kind = fire|Choose from burst,",
        "kind = loss|needs kind and share",
        "kind = loss, share = 30|from 0 to 1",
        "kind = crash, on = radio|no setting faults.on",
        "kind = crash, from-s = 9, until-s = 9|not after from-s",
        "kind = crash, at = [r9c9]|The map has r0c0,",
        "kind = crash, at = r0c0|not a list"
      })
  void aBadFaultIsRefusedByItsLine(String fault, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("a.conf"), "faults = [\n\n{" + fault + "}\n]");
    assertThatThrownBy(() -> Scenarios.load(file.toString(), List.of(), null))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ":3: ")
        .hasMessageContaining(cause);
  }
}
