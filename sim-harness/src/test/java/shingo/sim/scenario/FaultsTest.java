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
import shingo.files.input.BadInputException;
import shingo.files.settings.Flag;

class FaultsTest {
  private static final String FILE =
      """
      faults = [
        { kind = burst, on = radio, good-s = 20, bad-s = 5, from-s = 60.5, until-s = 90 }
        { kind = partition, direction = out, at = [r1c1, r0c0] }
        { kind = loss, share = 1, between = [r0c1, r0c0] }
      ]
      """;
  private static final List<String> TEXTS =
      List.of(
          "kind=burst, on=radio, good-s=20, bad-s=5, from-s=60.5, until-s=90",
          "kind=partition, direction=out, from-s=0, at=[r0c0, r1c1]",
          "kind=loss, on=backhaul, share=1, from-s=0, between=[r0c1, r0c0]");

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

  @Test
  void aFlagChangesOneNumberOfOneFault() {
    Flag faults = Faults.flag(null, List.of("kind=crash", "kind=delay, jitter-ms=5"));
    List<Flag> flags = List.of(faults, new Flag("--sweep", "faults.1.delay-ms", "300"));

    assertThat(texts(Scenarios.load(Scenarios.portable("grid:2x2", flags))))
        .containsExactly("kind=crash, from-s=0", "kind=delay, delay-ms=300, jitter-ms=5, from-s=0");
    assertThatThrownBy(
            () ->
                Scenarios.load(
                    "grid:2x2", List.of(faults, new Flag("--sweep", "faults.2.share", "1")), null))
        .hasMessage("--sweep: faults has no entry 2 to change. The list has 2, numbered from 0.");
    assertThatThrownBy(
            () ->
                Scenarios.load(
                    "grid:2x2", List.of(faults, new Flag("--sweep", "faults.1.share", "1")), null))
        .hasMessageStartingWith("--sweep: there is no setting faults.share.");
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
        "kind = crash, at = r0c0|not a list",
        "kind = partition, between = [r0c0]|is not two signals",
        "kind = partition, between = [r0c0, r1c1]|The neighbours of r0c0 are: r0c1, r1c0.",
        "kind = partition, between = [r0c0, r0c1], at = [r0c0]|does not go with at",
        "kind = partition, between = [r0c0, r0c1], on = radio|is a backhaul link",
        "kind = crash, between = [r0c0, r0c1]|no setting faults.between"
      })
  void aBadFaultIsRefusedByItsLine(String fault, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("a.conf"), "faults = [\n\n{" + fault + "}\n]");
    assertThatThrownBy(() -> Scenarios.load(file.toString(), List.of(), null))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ":3: ")
        .hasMessageContaining(cause);
  }
}
