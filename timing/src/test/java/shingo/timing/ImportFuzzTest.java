package shingo.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.files.input.BadInputException;
import shingo.testing.Slow;
import shingo.timing.cityflow.CityFlowImport;
import shingo.timing.utdf.UtdfFile;
import shingo.timing.utdf.UtdfImport;
import shingo.timing.utdf.UtdfWriter;

/** Damaged files are read or refused, and never fail in any other way. The seed is fixed. */
@Slow
class ImportFuzzTest {
  private static final int TRIALS = 600;
  private static final Path UTDF = Path.of("../examples/main-street/UTDF.csv");
  private static final Path COUNTS = UTDF.resolveSibling("counts.csv");
  private static final Path ROADNET = Path.of("src/test/resources/roadnet.json");
  private static final Path FLOW = ROADNET.resolveSibling("flow.json");
  private static final Pattern WORD = Pattern.compile("[\\w.-]+");
  private static final List<String> ODD =
      List.of(
          "", "0", "1", "2", "3", "4", "8", "-1", "0.1", "10", "99", "111", "222", "1e9", "1e999",
          "*", "\"", ",", "\n", "null", "[]", "{}", "\0", "é");

  @TempDir Path folder;

  private static String damaged(String text, Random random) {
    String changed = text;
    for (int left = 1 + random.nextInt(6); left > 0; left--) {
      List<MatchResult> words = WORD.matcher(changed).results().toList();
      MatchResult word = words.get(random.nextInt(words.size()));
      int lineEnd = Math.max(word.end(), changed.indexOf('\n', word.end()));
      changed =
          changed.substring(0, word.start())
              + (random.nextInt(4) == 0
                  ? words.get(random.nextInt(words.size())).group()
                  : ODD.get(random.nextInt(ODD.size())))
              + changed.substring(random.nextInt(8) == 0 ? lineEnd : word.end());
    }
    return changed;
  }

  private void fuzz(Path sample, Consumer<Path> reader) throws IOException {
    var random = new Random(27);
    String text = Files.readString(sample);
    int read = 0;
    for (int trial = 0; trial < Integer.getInteger("trials", TRIALS); trial++) {
      Path file = Files.writeString(folder.resolve("damaged"), damaged(text, random));
      try {
        reader.accept(file);
        read++;
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage()).containsPattern("damaged|flow.json");
      }
    }
    // Some get past every check, or the later parts of the reader would not have been tried.
    assertThat(read).isGreaterThan(10);
  }

  private static void utdf(Path file, List<Path> sheets) {
    var read = new UtdfFile(file);
    var choices = new UtdfImport.Choices(List.of(), null, null, true, 1);
    UtdfWriter.write(read, new UtdfImport(read, sheets, choices, warning -> {}).notes().plans());
  }

  @Test
  void utdf() throws IOException {
    fuzz(UTDF, file -> utdf(file, List.of()));
  }

  @Test
  void countSheets() throws IOException {
    fuzz(COUNTS, file -> utdf(UTDF, List.of(file)));
  }

  @Test
  void cityFlow() throws IOException {
    fuzz(ROADNET, file -> new CityFlowImport(List.of(file, FLOW), warning -> {}));
    fuzz(FLOW, file -> new CityFlowImport(List.of(ROADNET, file), warning -> {}));
  }
}
