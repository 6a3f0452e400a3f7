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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.road.input.BadInputException;
import shingo.roadside.j2735.MessageFrame;

class MessageFileTest {
  private static final String TWO = "001f02abcd\n002001ee\n";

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
                "00 1F 02 AB\nCD 00 20 01\nEE",
                "# two\n0x00,0x1f,0x02,0xab,0xcd; \"002001ee\"",
                "Version=0.7\nPayload=001F02ABCD\nType=PSM\nPayload=002001EE")
            .map(text -> text.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @MethodSource("saved")
  void howeverItIsSavedItHoldsTheSameMessages(byte[] content) throws IOException {
    assertThat(read(content))
        .containsExactly(new MessageFrame.Other(31), new MessageFrame.Other(32));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                | in: it holds no message
      001f02abcd/hello  | in:2: this is not hex
      001f02abcd/00200  | in:2: it has an odd number of hex digits
      001f02abcd/002009 | in:2: message 2, from byte 5, is malformed: the message is cut off
      """)
  void aFaultIsNamedWithItsPlace(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n').getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
