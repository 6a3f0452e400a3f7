package shingo.timing.utdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static shingo.timing.utdf.Example.lights;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.files.input.BadInputException;
import shingo.timing.sumo.ImportNotes;

/**
 * The example, and what engineers' files do otherwise.
 *
 * <pre>
 *        11      20           30
 *         │       │         ╱
 *   10 ── 1 ───── 2 ── 4 ─ 3      4 is a bend
 *         │       │         ╲
 *        12      21          31
 * </pre>
 */
class UtdfImportTest {
  private Example example;

  @BeforeEach
  void start(@TempDir Path folder) {
    example = new Example(folder);
  }

  @Test
  void protectedAndPermittedTurnsAndOverlapsHaveTheirLightsToTheTenth() throws IOException {
    assertThat(lights(example.plan("1"), "EBL")).isEqualTo("G15 y3 r82");
    assertThat(lights(example.plan("1"), "EBT")).isEqualTo("r20 G39.6 y3.9 r36.5");
    assertThat(lights(example.plan("2"), "EBL")).isEqualTo("G10 y3 r2 g44.6 y3.9 r36.5");
    // It moves in phase 4, and on through the clearance into phase 1. Otherwise it turns on red.
    assertThat(lights(example.plan("3"), "NBR")).isEqualTo("G17.5 y3 r2 s42.5 G35");
    assertThat(example.warnings).isEmpty();
  }

  @Test
  void eachHeadKeepsItsMinimumGreenAndItsWalkWherePedestriansAreRecalled() throws IOException {
    assertThat(example.plan("3").program().minGreensMs())
        .containsExactly(12_000L, 12_000L, 6000L, 12_000L, 6000L, 6000L);
    example.edit("^Recall,3,0,3,,0", "Recall,3,0,3,,2");
    assertThat(example.plan("3").program().minGreenMs(4)).isEqualTo(19_000);
  }

  /** Phase 6 of signal 3 begins the cycle. Phase 2 begins 22.5 s later, and both end together. */
  @ParameterizedTest
  @CsvSource({"0, 92.5", "1, 55.4", "2, 51.5", "3, 15", "4, 65.4"})
  void anOffsetIsToItsReferencePoint(int code, double originSeconds) throws IOException {
    example.edit("^(Start|End),3,.*", "").edit("^Referenced To,3,0", "Referenced To,3, " + code);
    assertThat(example.plan("3").program().offsetMs()).isEqualTo(Math.round(1000 * originSeconds));
    assertThat(example.plan("3").offsetMs()).isEqualTo(15_000);
  }

  @Test
  void aHalfCycleAndALaggingLeftAreRead() throws IOException {
    example
        .edit("^Cycle Length,3,100", "Cycle Length,3,50")
        .edit("^BRP,3,111,112", "BRP,3,112,111")
        .edit("^Start,3,.*", "Start,3,35,15,,47,,15")
        .edit("^End,3,.*", "End,3,47,35,,15,,47");
    assertThat(lights(example.plan("3"), "WBL")).isEqualTo("r20 G7 y3 r20");
    assertThat(example.plan("3").program().offsetMs()).isEqualTo(15_000);
  }

  @Test
  void twoNodesUnderOneCabinetAreOneSignal() throws IOException {
    example.edit("^Node 1,1,0", "Node 1,1,2").edit("^(Start|End|MaxGreen),2,.*", "");
    example.signals = List.of("2");
    assertThat(example.notes().plans()).containsOnlyKeys("1");
    assertThat(lights(example.plan("1"), "2:EBT")).isEqualTo(lights(example.plan("1"), "1:EBT"));
  }

  @Test
  void aCorridorHasTheSignalsBetweenThoseNamed() throws IOException {
    example.signals = List.of("3", "1");
    assertThat(example.notes().plans()).containsOnlyKeys("1", "2", "3");
    example.signals = List.of("2", "3");
    assertThat(example.notes().plans()).containsOnlyKeys("2", "3");
  }

  @Test
  void aFileAsPeopleSaveItReadsLikeACleanOne() throws IOException {
    ImportNotes clean = example.notes();
    String text = example.utdf;
    for (String saved :
        List.of(
            "\uFEFF" + text.replace("\n", ",,,\r\n"),
            text.replace(',', ';').replace('.', ','),
            text.replace(',', '\t').toLowerCase(Locale.ROOT),
            text.replaceAll("(?m)^(Lanes|Volume),(\\d),(\\d)", "$1,$2,*$3"),
            text.replaceAll("(?m)^Dest Node.*", ""))) {
      example.utdf = saved;
      assertThat(example.notes()).isEqualTo(clean);
    }
  }

  @Test
  void metresAreNotTakenForFeet() throws IOException {
    assertThat(example.plan("1").heads().get(1).detectorM()).isCloseTo(18.288, within(1e-9));
    assertThat(example.edit("^Metric,0", "Metric,1").plan("1").heads().get(1).detectorM())
        .isEqualTo(60);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "^(Volume,1,.*),760 | $1,7600 | :\\d+: Volume of EBT at node 1 is \"7600\", which is far above the 1505 .*",
        "^[SM][a-z]+(Green)?,2,[0-9.]+,[0-9.]+,,.* | '' | :\\d+: TYPE at node 2 .* has no timing.*",
        "^Offset,2,60 | Offset,2,33 | :\\d+: Offset at node 2 .* The offset is used.",
        "^MinGreen,1,6 | MinGreen,1,16 | :\\d+: MinGreen of D1 at node 1 .* has room for.*",
        "^(Shared,1,0),2 | $1,0 | :\\d+: Volume of NBR at node 1 .* has no lane.*",
        "^Offset,3,15 | Offset,3,92.5 | :\\d+: Referenced To at node 3 .* They fit the first start of green.*",
        "^MinGreen,1,6 | MinGreen,1, | :\\d+: MinGreen of D1 at node 1 .* taken to be 5 s.",
        "^AllRed,1,2 | AllRed,1, | :\\d+: AllRed of D1 at node 1 .* taken to be 1 s.",
        "^Phase1,3,4 | Phase1,3,2 | :\\d+: Phase1 of EBT at node 3 .* lets it cross NBL while both.*",
        "^PermPhase1,1,8,,,4 | PermPhase1,1,8 | :\\d+: Phase1 of SBL at node 1 .* names no phase.*",
        "WBT,WBR$ | WBT,WBX | :\\d+: the column WBX is unknown.*"
      },
      quoteCharacter = '\'')
  void doubtfulInputGetsAWarningWithItsPlace(String pattern, String replacement, String warning)
      throws IOException {
    example.edit(pattern, replacement).notes();
    assertThat(example.warnings).singleElement().asString().matches(".*UTDF.csv" + warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "^\\[Nodes] | [Places] | UTDF.csv: this file has no geometry: it has no [Nodes]",
        "^(\\d+,\\d),-?\\d+,-?\\d+,0$ | $1,0,0,0 | its nodes have no places",
        "^Volume,2,30 | Volume,2,many | Volume of NBL at node 2 is \"many\", which is not a number",
        "^Up ID,1,12 | Up ID,1,99 | Up ID of NB at node 1 is \"99\", which is not in [Nodes]",
        "^End,1,0, | End,1,82, | leaves that phase no green",
        "^(Offset,1),0$ | '$1,0\n$1,5' | gives other values than line"
      })
  void badInputIsRefusedWithItsPlace(String pattern, String replacement, String message) {
    assertThatThrownBy(example.edit(pattern, replacement)::notes)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
