package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeedRangesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "compare --seeds 1-3,15|[1, 2, 3, 15]",
        "compare --seeds=-2--1,0 --seeds 4-4|[-2, -1, 0, 4]",
        "reproduce eta --seeds 9-10|[9, 10]",
        "retime grid:1x1 --to x --seeds=101-102|[101, 102]"
      })
  void everyListOfSeedsTakesRanges(String line, String seeds) {
    String[] words = line.split(" ", -1);
    Object read =
        Main.commandLine(words).parseArgs(words).subcommand().matchedOption("--seeds").getValue();

    assertThat(read).hasToString(seeds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5-1|Give the lower end of 5-1 first",
        "1-9999999999|at most 10000 seeds",
        "1-3,2|each only once",
        "1-|is not a long"
      })
  void aBadRangeIsRefusedInOneLine(String seeds, String cause) {
    Invocation ended = Invocation.of(Path.of(""), "compare grid:1x1 --seeds " + seeds);

    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).hasLineCount(1).contains("--seeds", cause);
  }
}
