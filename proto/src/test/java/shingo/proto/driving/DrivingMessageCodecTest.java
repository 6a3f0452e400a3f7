package shingo.proto.driving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.proto.MalformedMessageException;

class DrivingMessageCodecTest {
  private static final DrivingMessage.Cycle CYCLE =
      new DrivingMessage.Cycle(3, -5, 39_000, 90_000.25);

  static Stream<DrivingMessage> notes() {
    return Stream.of(
        new DrivingMessage.News(
            2,
            List.of(
                new DrivingMessage.Head(1, 5, OptionalLong.of(0)),
                new DrivingMessage.Head(0, 0, OptionalLong.empty()))),
        new DrivingMessage.Passage(1, true, 5, 9, OptionalLong.of(7), 2),
        new DrivingMessage.Passage(0, false, 0, 0, OptionalLong.empty(), 0),
        CYCLE,
        new DrivingMessage.Query(1, true, 8),
        new DrivingMessage.Answer(CYCLE, CYCLE, 4, 0.1, -2, new byte[] {1}),
        DrivingMessage.Answer.NOTHING,
        new DrivingMessage.Order(-7, 14.25, 9000));
  }

  @ParameterizedTest
  @MethodSource("notes")
  void aNoteComesBackAsItWasSent(DrivingMessage message) throws MalformedMessageException {
    assertThat(DrivingMessageCodec.decode(DrivingMessageCodec.encode(message)))
        .usingRecursiveComparison()
        .isEqualTo(message);
  }

  @Test
  void theBytesOfVersionOneStayAsTheyAre() throws MalformedMessageException {
    assertThat(DrivingMessageCodec.decode(HexFormat.of().parseHex("08012a06080110011808")))
        .isEqualTo(new DrivingMessage.Query(1, true, 8));
    assertThatThrownBy(() -> DrivingMessageCodec.decode(HexFormat.of().parseHex("08022a00")))
        .hasMessageContaining("version 2");
  }
}
