package shingo.roadside.junction;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.files.input.BadInputException;
import shingo.files.settings.SettingsWarnings;
import shingo.roadside.Sites;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.VehicleMessages;

class MessageFileTest {
  private static final String TWO = "001f02abcd\n002101ee\n";

  @TempDir Path folder;

  private List<MessageFrame> read(byte[] content) throws IOException {
    List<MessageFrame> frames = new ArrayList<>();
    MessageFile.read(
        Files.write(folder.resolve("in"), content),
        (message, bytes) -> frames.add(message.frame()));
    return frames;
  }

  static Stream<byte[]> saved() throws IOException {
    byte[] binary = HexFormat.of().parseHex(TWO.replace("\n", ""));
    var packed = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(packed)) {
      gzip.write(binary);
    }
    return Stream.concat(
        Stream.of(
            binary,
            packed.toByteArray(),
            TWO.getBytes(UTF_16BE),
            ("\uFEFF" + TWO).getBytes(UTF_16LE)),
        Stream.of(
                TWO,
                "\uFEFF" + TWO.replace("\n", "\r\n\r\n"),
                "00 1F 02 AB\nCD 00 21 01\nEE",
                "# two\n0x00,0x1f,0x02,0xab,0xcd; \"002101ee\"",
                "Version=0.7\nPayload=001F02ABCD\nType=other\nPayload=002101EE")
            .map(text -> text.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @MethodSource("saved")
  void howeverItIsSavedItHoldsTheSameMessages(byte[] content) throws IOException {
    assertThat(read(content))
        .containsExactly(new MessageFrame.Other(31), new MessageFrame.Other(33));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                | in: it holds no message
      001f02abcd/hello  | in:2: this is not hex
      001f02abcd/00200  | in:2: it has an odd number of hex digits
      001f02abcd/002109 | in:2: message 2, from byte 5, is malformed: the message is cut off
      """)
  void aFaultIsNamedWithItsPlace(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n').getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  /**
   * B stands for a BSM, H for a radio's header, S for the BSM in spaced pairs, and / for a new
   * line.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {B}00/{B}00000000
      {B}000000{B}00
      {H}{B}00/{H}038028{B}
      payload first {B}/payload second {B}
      North junction/first = "{B}"//South junction, 2 May/second = "{B}"/End of log
      === Feed ===/Feed 2/{B}/12:00:05/{B}
      2024-05-01T00:14:25.123Z {B}/2024-05-01 00:14:26 rx {B} rssi=-71
      00:14:25 {B}/00:14:26 {S}
      time,payload/1714522465.123,{B}/1714522465123,{B}
      1714522465 {B}/May  1 00:14:25 radio[12]: {S}
      {"at": 5, "hex": "0x{B}"}/time=6 data={B}
      """)
  void paddingHeadersAndALogsOtherColumnsArePassedOver(String text) throws IOException {
    byte[] bsm = MessageFrameCodec.encode(Bsm.of(Sites.car(1, 0, 0, 50, 10), 0));
    String filled =
        text.replace("/", "\n")
            .replace("{B}", HexFormat.of().formatHex(bsm))
            .replace("{S}", HexFormat.ofDelimiter(" ").formatHex(bsm))
            .replace("{H}", VehicleMessages.RADIO_HEADER);
    MessageFrame one = read(bsm).get(0);

    assertThat(read(filled.getBytes(UTF_8))).containsExactly(one, one);
    if (filled.matches("[\\p{XDigit}\n]*")) {
      assertThat(read(HexFormat.of().parseHex(filled.replace("\n", "")))).containsExactly(one, one);
    }
  }

  @Test
  void aBrokenMessageIsNotTakenForTheHeaderOfTheNext() {
    String bsm =
        HexFormat.of().formatHex(MessageFrameCodec.encode(Bsm.of(Sites.car(1, 0, 0, 50, 10), 0)));
    String broken = "ff" + bsm.substring(2);

    assertThatThrownBy(() -> read(String.join("\n", bsm, broken, bsm).getBytes(UTF_8)))
        .hasMessageContaining("in:2: message 2");
    assertThatThrownBy(() -> read(HexFormat.of().parseHex(bsm + broken + bsm)))
        .hasMessageContaining("message 2, from byte 40");
  }

  @Test
  void anIntersectionIsGatheredFromTheMessagesOfItsLatestRevision() throws IOException {
    MapData.Intersection whole = Sites.WEST.layout();
    List<MapData.Lane> lanes = whole.lanes();
    String first = map(whole, 1, lanes.subList(0, 4));
    String second = map(whole, 1, lanes.subList(4, 8));
    Path file =
        Files.writeString(
            folder.resolve("in"),
            String.join("\n", map(whole, 0, lanes), first, second, first, second));

    SiteMap site = SiteMap.read(file, null);

    assertThat(site.layout().lanes()).isEqualTo(lanes);
    assertThat(site.messages())
        .extracting(HexFormat.of()::formatHex)
        .containsExactly(first, second);
  }

  private static String map(MapData.Intersection one, int revision, List<MapData.Lane> lanes) {
    var part =
        new MapData.Intersection(
            "",
            one.reference(),
            revision,
            one.latE7(),
            one.lonE7(),
            0,
            320,
            one.speedLimit(),
            lanes);
    return HexFormat.of()
        .formatHex(MessageFrameCodec.encode(new MapData(revision, List.of(part)), Dialect.J2735));
  }

  /** B stands for a BSM, and / for a new line. */
  @ParameterizedTest
  @CsvSource({
    "{B}7c31a9e4055bd2, 1",
    "{B}0107c3, 1",
    "{B}7c31/{B}ffee/{B}, 3",
    "{B}{B}0014ff/{B}, 3"
  })
  @SuppressWarnings("try")
  void strayBytesAfterAMessageCostOneWarning(String text, int messages) throws IOException {
    byte[] bsm = MessageFrameCodec.encode(Bsm.of(Sites.car(1, 0, 0, 50, 10), 0));
    String hex = text.replace("/", "\n").replace("{B}", HexFormat.of().formatHex(bsm));
    List<byte[]> forms = new ArrayList<>(List.of(hex.getBytes(UTF_8)));
    if (messages == 1) {
      forms.add(HexFormat.of().parseHex(hex));
      forms.add(hex.replaceAll(".{32}", "$0\n").getBytes(UTF_8));
    }
    for (byte[] form : forms) {
      List<String> warnings = new ArrayList<>();
      try (var open = SettingsWarnings.open(warnings::add)) {
        assertThat(read(form)).hasSize(messages).allMatch(Bsm.class::isInstance);
      }
      assertThat(warnings).singleElement().asString().contains("are no message");
    }
  }

  @Test
  void aDamagedLineOfALogIsNoHeading() {
    String spat = "00130b0000001481000000002006";
    assertThatThrownBy(
            () ->
                read(String.join("\n", spat, "00130b00000014x1000000002006", spat).getBytes(UTF_8)))
        .hasMessageContaining("in:2: this is not hex");
  }
}
