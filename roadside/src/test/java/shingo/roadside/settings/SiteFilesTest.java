package shingo.roadside.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import shingo.files.input.BadInputException;
import shingo.road.grid.Grid;
import shingo.road.grid.GridLayout;
import shingo.roadside.cabinet.PhaseMap;
import shingo.roadside.cabinet.PhaseMasks;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.junction.Junction;
import shingo.roadside.junction.MapIdentity;
import shingo.roadside.ntcip.ImmediateForwardTable;
import shingo.roadside.ntcip.SnmpAccess;

/** The phase file and the stage list, starting from the examples in the docs. */
class SiteFilesTest {
  private static final List<GridLayout.Way> BOTH = List.of(GridLayout.Way.BOTH);
  private static final Junction GRID =
      Junction.of(
          Grid.of(
                  new GridLayout(
                      1, 1, 200, 200, 1, 1, 0, 40 / 3.6, true, BOTH, BOTH, 90, 3, 3, 5, 0.5))
              .map(),
          null,
          new MapIdentity(77, 0, 0));

  @TempDir Path folder;

  private Path example(String page, String old, String with) throws IOException {
    String text =
        Files.readString(Path.of("../docs", page)).split("```hocon\n", -1)[1].split("```", -1)[0];
    assertThat(text).contains(old);
    return Files.writeString(folder.resolve("site.conf"), text.replace(old, with));
  }

  private Junction fromMap(Dialect dialect, String old, String with) throws IOException {
    byte[] map = MessageFrameCodec.encode(new MapData(0, List.of(GRID.layout())), dialect);
    Path file = Files.writeString(folder.resolve("site.hex"), HexFormat.of().formatHex(map));
    return StageFile.read(example("roadside.md", old, with), file.toString(), null);
  }

  private static List<String> links(Junction junction) {
    return junction.site().links().stream()
        .map(
            link ->
                link.head()
                    + " "
                    + link.movement().turn()
                    + " "
                    + Math.round(junction.site().queues().get(link.queue()).lengthM() / 10))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void aMapAndItsStagesGiveTheJunctionBack(Dialect dialect) throws IOException {
    Junction site = fromMap(dialect, "", "");
    assertThat(site.name()).isEqualTo("77");
    assertThat(links(site)).isEqualTo(links(GRID));
    assertThat(site.site().rules().stages())
        .extracting(stage -> stage.lights().letters())
        .containsExactly("rrrGGgrrrGGg", "GGgrrrGGgrrr");
    assertThat(site.site().rules().intergreenMs(4, 1)).isEqualTo(6000);
    assertThat(site.site().rules().signal().program().cycleMs()).isEqualTo(62_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [4, 5,      | [2, 4, 5,   | go straight across each other
      [4, 5,      | [5,         | no stage has the signal groups [4]
      [4, 5,      | [40, 4, 5,  | site.conf:8: stages.protected
      [6, 12]     | [6, 12, 4]  | repeats a protected group
      amber-s = 4 | amber-s = 1 | site.conf:2: amber-s is 1
      version = 1 | version = 2 | Upgrade Shingo
      """)
  void aBadStageListIsRefused(String old, String with, String message) {
    assertThatThrownBy(() -> fromMap(Dialect.J2735, old, with))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aPhaseFileSaysWhatEachPhaseShows() throws IOException {
    var file = new PhaseFile(example("cabinet.md", "", ""));
    PhaseMap map = file.map(GRID);
    assertThat(map.stageLights(12, PhaseMasks.of(2)).letters()).isEqualTo("rrrGGgrrrrrr");
    assertThat(map.stageLights(12, PhaseMasks.of(1))).isNull();
    assertThat(GRID.site().map().lane(map.detectors().get(4)).name()).isEqualTo("north0-r0c0_0");
    assertThat(file.access())
        .isEqualTo(
            new SnmpAccess.User(
                "unit",
                SnmpAccess.Auth.SHA256,
                "change me 1",
                SnmpAccess.Privacy.AES128,
                "change me 2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [[2, 6], [4, 8]] | [[2, 6]]          | each of the signal's 2 stages, in this order
      [[2, 6], [4, 8]] | [[4, 8], [2, 6]]  | Make them agree
      [[2, 6], [4, 8]] | [[2, 6], [2]]     | Give each stage its own set
      [[2, 6], [4, 8]] | [[2, 6], [4, 17]] | site.conf:2: stages is 17
      south0           | north0            | [south0-r0c0_0] have no detector
      south0           | nowhere           | site.conf:13: detectors.lane
      phases = [6]     | phases = [5]      | are not its parent phases
      change me 1      | short             | snmp.auth-password is missing or short
      """)
  void aBadPhaseFileIsRefused(String old, String with, String message) {
    assertThatThrownBy(
            () -> {
              var file = new PhaseFile(example("cabinet.md", old, with));
              file.map(GRID);
              file.access();
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aRadioFileSaysHowToReachTheTable() throws IOException {
    String text =
        Files.readString(Path.of("../docs/roadside.md"))
            .split("```conf\n", -1)[1]
            .split("```", -1)[0];
    Path file = Files.writeString(folder.resolve("radio.conf"), text);

    assertThat(RadioFile.read(file, 2000))
        .isEqualTo(
            new ImmediateForwardTable.Access(
                new SnmpAccess.User(
                    "unit",
                    SnmpAccess.Auth.SHA512,
                    "change me 1",
                    SnmpAccess.Privacy.AES256,
                    "change me 2"),
                2000,
                1,
                1,
                true));
  }
}
