package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class HelpTest {
  @TempDir Path folder;

  static Set<String> commands() {
    return Main.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpEndsWithExamplesThatTheCommandTakes(String command) {
    Invocation help = Invocation.of(folder, command + " --help");
    assertThat(help.status()).isZero();
    assertThat(help.out().split("Example:\\R", -1)[1].lines())
        .isNotEmpty()
        .allSatisfy(
            line -> {
              String[] words = line.replaceAll(".*shingo |\\)$", "").split(" ", -1);
              assertThat(Main.commandLine().parseArgs(words).subcommand().commandSpec().name())
                  .isEqualTo(command);
            });
  }

  @Test
  void everyCommandTakesDebugAtEveryDepth() {
    assertThat(withSubcommands(Main.commandLine()))
        .hasSizeGreaterThan(commands().size())
        .allMatch(line -> line.getCommandSpec().optionsMap().containsKey("--debug"));
  }

  private static Stream<CommandLine> withSubcommands(CommandLine line) {
    return Stream.concat(
        Stream.of(line),
        line.getSubcommands().values().stream().flatMap(HelpTest::withSubcommands));
  }

  @ParameterizedTest
  @ValueSource(strings = {"check DIR/none.sumocfg --debug", "--debug check DIR/none.sumocfg"})
  void debugAddsTheStackTraceToTheOneLineOfAFailure(String line) {
    Invocation plain = Invocation.of(folder, "check DIR/none.sumocfg");
    Invocation debug = Invocation.of(folder, line);

    assertThat(plain.err()).hasLineCount(1);
    assertThat(debug.status()).isEqualTo(plain.status());
    assertThat(debug.err()).startsWith(plain.err()).contains("\tat shingo.cli.CheckCommand.");
  }

  @Test
  void theVersionIsTheBuilds() throws IOException {
    String version = Invocation.of(folder, "--version").out().strip().replace("shingo ", "");
    assertThat(Files.readString(Path.of("pom.xml"))).contains("<version>" + version + "</version>");
  }

  @ParameterizedTest
  @CsvSource({"compa, compare", "run --controller max, max-pressure", "chaos --ru, --runs"})
  void bashCompletes(String typed, String word) throws IOException {
    Files.writeString(folder.resolve("script"), Invocation.of(folder, "completion").out());
    String keys =
        "source ./script; COMP_LINE='shingo "
            + typed
            + "'; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_shingo; echo ${COMPREPLY[@]}";
    Process bash = new ProcessBuilder("bash", "-c", keys).directory(folder.toFile()).start();
    assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
        .isEqualTo(word);
  }
}
