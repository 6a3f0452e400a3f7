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

class NoteCodecTest {
  private static final Note.Cycle CYCLE = new Note.Cycle(3, -5, 39_000, 90_000.25);

  static Stream<Note> notes() {
    return Stream.of(
        new Note.News(
            2,
            List.of(
                new Note.Head(1, 5, OptionalLong.of(0)),
                new Note.Head(0, 0, OptionalLong.empty()))),
        new Note.Passage(1, true, 5, 9, OptionalLong.of(7), 2),
        new Note.Passage(0, false, 0, 0, OptionalLong.empty(), 0),
        CYCLE,
        new Note.Query(1, true, 8),
        new Note.Answer(CYCLE, CYCLE, 4, 0.1, -2, new byte[] {1}),
        Note.Answer.NOTHING,
        new Note.Order(-7, 14.25, 9000));
  }

  @ParameterizedTest
  @MethodSource("notes")
  void aNoteComesBackAsItWasSent(Note note) throws MalformedMessageException {
    assertThat(NoteCodec.decode(NoteCodec.encode(note))).usingRecursiveComparison().isEqualTo(note);
  }

  @Test
  void theBytesOfVersionOneStayAsTheyAre() throws MalformedMessageException {
    assertThat(NoteCodec.decode(HexFormat.of().parseHex("08012a06080110011808")))
        .isEqualTo(new Note.Query(1, true, 8));
    assertThatThrownBy(() -> NoteCodec.decode(HexFormat.of().parseHex("08022a00")))
        .hasMessageContaining("version 2");
  }
}
