package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NearestFlagTest {
  private static String complaint(String line) {
    Invocation ran = Invocation.of(Path.of(""), line);
    assertThat(ran.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(ran.err()).hasLineCount(1);
    return ran.err();
  }

  @ParameterizedTest
  @CsvSource({
    "run --penetration 0.1, --equipped",
    "chaos --penetration-rate=0.1, --equipped",
    "compare --seed 1, --seeds",
    "compare --algorithm cop, --controllers",
    "run --equiped 1, --equipped",
    "run --position_error 1, --position-error",
    "run -out x, --out",
    "export --out x, --to",
    "comapre, compare"
  })
  void aSlipOrAnotherWordGetsTheFlag(String line, String meant) {
    assertThat(complaint(line)).contains("Did you mean " + meant + " for ");
  }

  @ParameterizedTest
  @CsvSource({"run --zebra", "decode --penetration 1"})
  void nothingIsSuggestedThatIsFarOffOrThatTheCommandLacks(String line) {
    assertThat(complaint(line)).doesNotContain("Did you mean");
  }

  static Set<String> commands() {
    return Main.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandSuggests(String command) {
    assertThat(complaint(command + " --dbeug")).contains("Did you mean --debug for --dbeug?");
  }
}
