package shingo.proto.roadside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecordingCodecTest {
  private static final List<RecordedEvent> RECORDS =
      List.of(
          new RecordedEvent.Start(List.of("grid:1x1"), 7, "1.0"),
          new RecordedEvent.Deadline(1000),
          new RecordedEvent.Deadline(2000));

  private record Opened(List<RecordedEvent> records, boolean cutOff) {}

  private static byte[] file(int records) {
    var file = new ByteArrayOutputStream();
    file.writeBytes(RecordingCodec.header());
    RECORDS.subList(0, records).forEach(record -> file.writeBytes(RecordingCodec.encode(record)));
    return file.toByteArray();
  }

  private static Opened open(byte[] file) throws Exception {
    var codec = new RecordingCodec(new ByteArrayInputStream(file));
    List<RecordedEvent> records = new ArrayList<>();
    for (RecordedEvent record = codec.next(); record != null; record = codec.next()) {
      records.add(record);
    }
    return new Opened(records, codec.cutOff());
  }

  @Test
  void aFileCutAtAnyByteOpensUpToItsLastWholeRecord() throws Exception {
    for (int whole = 0; whole < RECORDS.size(); whole++) {
      for (int length = file(whole).length; length < file(whole + 1).length; length++) {
        byte[] cut = Arrays.copyOf(file(whole + 1), length);
        List<RecordedEvent> kept = RECORDS.subList(0, whole);
        assertThat(open(cut)).isEqualTo(new Opened(kept, length > file(whole).length));
      }
    }
  }

  @Test
  void zerosOrDamageAtTheEndAreNoRecords() throws Exception {
    assertThat(open(Arrays.copyOf(file(3), 4096))).isEqualTo(new Opened(RECORDS, true));
    byte[] damaged = file(3);
    damaged[damaged.length - 1] ^= 1;
    assertThat(open(damaged)).isEqualTo(new Opened(RECORDS.subList(0, 2), true));
  }

  @Test
  void aLaterFormatOrAnotherKindOfFileIsRefused() {
    byte[] later = file(3);
    later[11] = 2;
    assertThatThrownBy(() -> open(later)).hasMessageContaining("format version 2");
    assertThatThrownBy(() -> open(new byte[100])).hasMessageContaining("not a recording");
  }
}
