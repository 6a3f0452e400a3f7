package shingo.road.sumo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.files.input.BadInputException;
import shingo.road.RoadMap;
import shingo.road.geometry.Projection;
import shingo.road.grid.Grid;
import shingo.road.grid.GridLayout;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;

class SumoFilesTest {
  private static final Grid GRID =
      Grid.of(
          new GridLayout(
              1,
              2,
              200,
              200,
              2,
              2,
              30,
              40 / 3.6,
              false,
              List.of(GridLayout.Way.BOTH),
              List.of(GridLayout.Way.BOTH),
              90,
              3,
              3,
              5,
              0.5));
  private static final String NET = NetWriter.write(GRID);
  private static final String CONFIG =
      "<configuration>\n<input><net-file value='map.net.xml'/></input>\n</configuration>";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private RoadMap read(String net) throws IOException {
    write("map.net.xml", net);
    return SumoConfig.read(write("a.sumocfg", CONFIG)).readMap();
  }

  private static List<String> describe(RoadMap map) {
    return Stream.concat(
            map.movements().stream()
                .map(
                    m ->
                        map.lane(m.fromLane()).name()
                            + ">"
                            + map.lane(m.toLane()).name()
                            + " "
                            + m.turn()
                            + " "
                            + m.signal()
                            + "/"
                            + m.head()
                            + Arrays.toString(m.foes())
                            + Arrays.toString(m.yieldsTo())),
            map.signals().stream()
                .map(
                    signal ->
                        signal.name() + signal.program() + Arrays.deepToString(signal.conflicts())))
        .toList();
  }

  @Test
  void aWrittenGridReadsBackTheSame() throws IOException {
    assertThat(describe(read(NET))).isEqualTo(describe(GRID.map()));
  }

  @Test
  void aNetworkWithoutInnerLanesHasTheSameConflicts() throws IOException {
    String plain =
        NET.replaceAll("(?s)<edge id=\":.*?</edge>", "")
            .replaceAll("<connection from=\":[^>]*>", "")
            .replaceAll(" (via|intLanes)=\"[^\"]*\"", "");
    assertThat(describe(read(plain))).isEqualTo(describe(GRID.map()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bom", "crlf", "utf16", "latin1", "gzip"})
  void aFileAsPeopleSaveItReadsLikeACleanOne(String how) throws IOException {
    String text = NET.replace("<net ", "<!-- Köln -->\n<net ");
    var packed = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(packed)) {
      gzip.write(text.getBytes(StandardCharsets.UTF_8));
    }
    Files.write(
        folder.resolve("map.net.xml"),
        switch (how) {
          case "bom" -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8);
          case "crlf" -> text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8);
          case "utf16" -> text.replace("UTF-8", "UTF-16").getBytes(StandardCharsets.UTF_16);
          case "latin1" ->
              text.replace("UTF-8", "ISO-8859-1").getBytes(StandardCharsets.ISO_8859_1);
          default -> packed.toByteArray();
        });
    assertThat(describe(SumoConfig.read(write("a.sumocfg", CONFIG)).readMap()))
        .isEqualTo(describe(GRID.map()));
  }

  @Test
  void shortOptionNamesClockTimesAndRelativePathsAreRead() throws IOException {
    Files.createDirectory(folder.resolve("my maps"));
    Path net = write("my maps/map.net.xml", NET);
    SumoConfig config =
        SumoConfig.read(
            write(
                "a.sumocfg",
                "<configuration><n v='my%20maps/map.net.xml'/><b value='7:00:00'/><e>1:08:00:30.5</e></configuration>"));
    assertThat(config.net()).isEqualTo(net);
    assertThat(config.endMs()).hasValue((86_400 + 8 * 3600 + 30) * 1000L + 500);
  }

  @Test
  void theProgramLoadedLastRunsAndAnOffsetMayFollowIt() throws IOException {
    write("map.net.xml", NET);
    String heads = "G".repeat(GRID.map().signal(1).heads());
    write(
        "one.xml",
        "<additional><tlLogic id='r0c1' programID='x'><phase duration='0:00:42' state='"
            + heads
            + "'/></tlLogic></additional>");
    write("two.xml", "<additional><tlLogic id='r0c1' programID='x' offset='7'/></additional>");
    RoadMap map =
        SumoConfig.read(
                write(
                    "a.sumocfg", "<c><net value='map.net.xml'/><a value='one.xml, two.xml'/></c>"))
            .readMap();
    assertThat(map.signal(1).program())
        .isEqualTo(new Program(List.of(new Program.Step(new Lights(heads), 42_000, 0)), 7000));
    assertThat(map.signal(0).program()).isEqualTo(GRID.map().signal(0).program());
  }

  @Test
  void aProjectedMapLiesWhereItShouldOnTheEarth() throws IOException {
    Projection projection =
        read(NET.replace("netOffset=\"0,0\"", "netOffset=\"-500000,-5650000\"")
                .replace(
                    "projParameter=\"!\"",
                    "projParameter=\"+proj=utm +zone=32 +ellps=WGS84 +datum=WGS84 +units=m +no_defs\""))
            .projection();
    Projection.Position origin = projection.toEarth(0, 0);
    assertThat(origin.lonDeg()).isCloseTo(9, within(1e-7));
    assertThat(origin.latDeg()).isCloseTo(51.0016, within(1e-4));
    assertThat(projection.toMap(origin.latDeg(), origin.lonDeg()).distanceM(0, 0)).isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "duration=\"39\"|duration=\"39,5\"|duration holds \"39,5\"",
        "duration=\"39\"|duration=\"0\"|must be above 0",
        "state=\"r|state=\"x|'x' is not a light",
        "state=\"r|state=\"|same number",
        "linkIndex=\"0\"|linkIndex=\"99\"|whole number from 0 to 15",
        " speed=\"11.111\"| speed=\"-1\"|cannot be negative",
        " speed=\"11.111\"| x=\"1\"|<lane> has no speed",
        "toLane=\"0\" via|toLane=\"7\" via|there is no lane",
        "foes=\"0|foes=\"|a 0 or 1 for each",
        "</edge>|</egde>|not well-formed"
      })
  void aFaultIsNamedWithItsFileAndLine(String good, String bad, String cause) {
    assertThatThrownBy(() -> read(NET.replaceFirst(Pattern.quote(good), bad)))
        .isInstanceOf(BadInputException.class)
        .message()
        .contains(cause)
        .containsPattern("map\\.net\\.xml:\\d+: ")
        .doesNotContain("\n");
  }

  @Test
  void aFileCutOffAnywhereIsRefused() {
    for (int length = 0; length < NET.length() - 2; length += NET.length() / 23) {
      String cut = NET.substring(0, length);
      assertThatThrownBy(() -> read(cut))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("cut off");
    }
  }

  @Test
  void aMapWithNoSignalsIsRefused() {
    assertThatThrownBy(() -> read(NET.replaceAll("(?s)<tlLogic.*</tlLogic>", "")))
        .hasMessageContaining("no traffic signals");
  }

  @Test
  void aMissingFileIsNamedWhereItIsAskedFor() throws IOException {
    Path config = write("a.sumocfg", CONFIG);
    assertThatThrownBy(() -> SumoConfig.read(config))
        .hasMessageStartingWith(config + ":2: there is no file " + folder.resolve("map.net.xml"));
  }

  @Test
  void anExternalEntityIsNeverRead() throws IOException {
    Path secret = write("secret.txt", "classified");
    Path config =
        write(
            "a.sumocfg",
            "<!DOCTYPE c [<!ENTITY x SYSTEM '"
                + secret.toUri()
                + "'>]><c><net-file>&x;</net-file></c>");
    assertThatThrownBy(() -> SumoConfig.read(config))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("entity")
        .hasMessageNotContaining("classified");
  }

  @Test
  void endlessNestingAndIncludingAreRefused() throws IOException {
    Path deep = write("deep.sumocfg", "<a>".repeat(100_000));
    assertThatThrownBy(() -> SumoConfig.read(deep))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Depth");
    Path circle = write("circle.sumocfg", "<c><include href='circle.sumocfg'/></c>");
    assertThatThrownBy(() -> SumoConfig.read(circle)).hasMessageContaining("includes itself");
  }
}
