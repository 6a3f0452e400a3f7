package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary slips in a settings file are named at their own line, in plain words. */
class SettingsSlipsTest {
  private static final String SMALL = "grid { rows = 1, columns = 2 }\ndemand.duration-s = 60\n";

  @TempDir Path folder;

  private Invocation with(String text, String line) throws IOException {
    Files.writeString(folder.resolve("own.conf"), text.replace("~", "\n"));
    return Invocation.of(folder, line);
  }

  private Invocation run(String more) throws IOException {
    return with(SMALL + more, "run DIR/own.conf --controller fixed --json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "radio.loss = 0,2~ | 3 | radio.loss is 0,2, and a comma cannot stand in a number. Write 0.2,",
        "radio {~ loss = 0,25 # a quarter~} | 4 | Write 0.25",
        "demand.flow = 1,200 | 3 | Write 1.200 or 1200",
        "faults = [{kind = loss, share = 0,5}] | 3 | faults.share is 0,5",
        "radio { loss = 0~control { sharing = true }~ | 3 | never closed. Add its }",
        "faults = [{kind = crash}~ | 3 | never closed. Add its ]",
        "faults = [{kind = crash]~ | 3 | never closed. Add its }",
        "faults = [{kind = crash}~radio.loss = 0 | 4 | the list that begins on line 3",
        "radio.loss = 0 }~ | 3 | this } closes nothing",
        "control.objective = \"co2~radio.loss = 0 | 3 | Add the second \"",
        "radio.loss 0.2~radio.equipped = 1 | 3 | radio.loss has no value",
        "radio.loss = 0.2 radio.equipped = 1 | 3 | a line of its own",
        "radio.intent = maybe | 3 | not true or false"
      })
  void aSlipIsNamedAtItsLine(String text, int line, String advice) throws IOException {
    Invocation run = run(text);

    assertThat(run.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains("own.conf:" + line + ": ", advice).doesNotContain("token");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run grid:1x1 --faults DIR/own.conf",
        "node --config DIR/own.conf",
        "cabinet --phases DIR/own.conf"
      })
  void everyKindOfFileGetsTheSameWords(String line) throws IOException {
    assertThat(with("version = 1,0~", line).err())
        .contains("own.conf:1: version is 1,0", "Write 1.0");
  }

  @Test
  void truthValuesMayHaveCapitals() throws IOException {
    JsonNode settings = run("radio.intent = False~control.detectors = YES").json().get("settings");

    assertThat(settings.get("radio.intent").toString()).isEqualTo("false");
    assertThat(settings.get("control.detectors").toString()).isEqualTo("true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "faults = [{kind=loss, share=1}]~faults = [{kind=crash}] | own.conf:4: faults is set again here, so its value on line 3",
        "grid.rows = 1 | own.conf:3: grid.rows is set again here, so its value on line 1",
        "faults = [{kind=loss, share=1, share=0}] | faults.share is set again",
        "demand.flow = 1.200 | read as 1.2. If the point groups thousands, write 1200"
      })
  void whatIsReadOtherwiseThanItWasMeantIsWarnedOf(String text, String warning) throws IOException {
    Invocation run = run(text);

    assertThat(run.err()).containsOnlyOnce(warning);
    assertThat(run.json().get("warnings").toString()).contains(warning);
  }

  @Test
  void groupsThatMergeAndListsThatGrowAreNoSlip() throws IOException {
    Invocation run =
        run(
            "grid~{ lanes = 1 } // rows = 2, {~faults = [{kind=crash}, {kind=crash}]~faults += {kind=crash}");

    assertThat(run.json().at("/settings/faults")).hasSize(3);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aRunWithNoVehiclesSaysSoAndClaimsNothing() throws IOException {
    Invocation run = with(SMALL + "demand.flow = 1.200", "run DIR/own.conf --out DIR/out");

    assertThat(run.out()).contains("There were no vehicles").doesNotContain("% less");
    assertThat(run.err()).contains("no vehicles");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("\"headline\":\"There were no vehicles");
  }
}
