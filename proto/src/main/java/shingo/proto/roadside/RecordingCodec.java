package shingo.proto.roadside;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;
import shingo.proto.v1.RecordingEntry;

/** The bytes of a recording: a header, and then records that each carry a length and a checksum. */
public final class RecordingCodec {
  private static final int VERSION = 1;
  private static final byte[] MAGIC = "SHINGREC".getBytes(StandardCharsets.US_ASCII);
  private static final int MAX_RECORD_BYTES = 4 << 20;
  private static final int RECORD_HEAD_BYTES = 2 * Integer.BYTES;

  private final InputStream in;
  private boolean cutOff;

  /** Starts to read a recording. */
  public RecordingCodec(InputStream in) throws IOException, MalformedMessageException {
    this.in = in;
    byte[] header = in.readNBytes(header().length);
    if (header.length < header().length
        || !Arrays.equals(header, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new MalformedMessageException(
          "this is not a recording. Make one with `shingo rsu --record`");
    }
    int version = ByteBuffer.wrap(header).getInt(MAGIC.length);
    if (version != VERSION) {
      throw new MalformedMessageException(
          "it has format version "
              + Integer.toUnsignedString(version)
              + ", and this release reads "
              + VERSION
              + ". Upgrade Shingo");
    }
  }

  /** The next record, or null after the last whole one. Kinds of a later release are skipped. */
  public @Nullable RecordedEvent next() throws IOException, MalformedMessageException {
    for (byte[] body = body(); body != null; body = body()) {
      RecordedEvent record = read(body);
      if (record != null) {
        return record;
      }
    }
    return null;
  }

  /** Whether the reading ended at a record that is not whole, and not at the end of the file. */
  public boolean cutOff() {
    return cutOff;
  }

  private byte @Nullable [] body() throws IOException {
    try {
      byte[] head = in.readNBytes(RECORD_HEAD_BYTES);
      if (head.length == 0) {
        return null;
      }
      // A power failure can leave zeros, which would pass for an empty record.
      int length = head.length < RECORD_HEAD_BYTES ? 0 : ByteBuffer.wrap(head).getInt();
      if (length > 0 && length <= MAX_RECORD_BYTES) {
        byte[] body = in.readNBytes(length);
        if (body.length == length
            && checksum(body) == ByteBuffer.wrap(head).getInt(Integer.BYTES)) {
          return body;
        }
      }
    } catch (EOFException packedAndCutOff) {
      // The same as a plain file that ends early.
    }
    cutOff = true;
    return null;
  }

  private static @Nullable RecordedEvent read(byte[] body) throws MalformedMessageException {
    RecordingEntry entry;
    try {
      entry = RecordingEntry.parseFrom(body);
    } catch (InvalidProtocolBufferException e) {
      throw new MalformedMessageException("a record is not valid: " + e.getMessage());
    }
    return switch (entry.getKindCase()) {
      case START ->
          new RecordedEvent.Start(
              List.copyOf(entry.getStart().getArgumentsList()),
              entry.getStart().getLayout(),
              entry.getStart().getRelease(),
              entry.getStart().hasMemory() ? read(entry.getStart().getMemory()) : null);
      case TICK ->
          new RecordedEvent.Tick(
              entry.getTick().getReport().toByteArray(),
              entry.getTick().getBeacons().toByteArray());
      case LETTER -> new RecordedEvent.Post(entry.getLetter().toByteArray());
      case DEADLINE_MS -> new RecordedEvent.Deadline(entry.getDeadlineMs());
      case REQUEST -> new RecordedEvent.Decided(entry.getRequest().toByteArray());
      case KIND_NOT_SET -> null;
    };
  }

  private static Map<String, double[]> read(RecordingEntry.Memory memory) {
    Map<String, double[]> learned = new TreeMap<>();
    memory
        .getLearnedMap()
        .forEach(
            (name, numbers) ->
                learned.put(
                    name,
                    numbers.getValuesList().stream().mapToDouble(Double::doubleValue).toArray()));
    return learned;
  }

  public static byte[] header() {
    return ByteBuffer.allocate(MAGIC.length + Integer.BYTES).put(MAGIC).putInt(VERSION).array();
  }

  public static byte[] encode(RecordedEvent record) {
    var entry = RecordingEntry.newBuilder();
    if (record instanceof RecordedEvent.Start start) {
      entry
          .getStartBuilder()
          .addAllArguments(start.arguments())
          .setLayout(start.layout())
          .setRelease(start.release());
      if (start.memory() != null) {
        var memory = entry.getStartBuilder().getMemoryBuilder();
        start
            .memory()
            .forEach(
                (name, values) ->
                    memory.putLearned(
                        name,
                        RecordingEntry.Memory.Numbers.newBuilder()
                            .addAllValues(Arrays.stream(values).boxed().toList())
                            .build()));
      }
    } else if (record instanceof RecordedEvent.Tick tick) {
      entry
          .getTickBuilder()
          .setReport(ByteString.copyFrom(tick.report()))
          .setBeacons(ByteString.copyFrom(tick.beacons()));
    } else if (record instanceof RecordedEvent.Post post) {
      entry.setLetter(ByteString.copyFrom(post.message()));
    } else if (record instanceof RecordedEvent.Deadline deadline) {
      entry.setDeadlineMs(deadline.timeMs());
    } else {
      entry.setRequest(ByteString.copyFrom(((RecordedEvent.Decided) record).request()));
    }
    byte[] body = entry.build().toByteArray();
    return ByteBuffer.allocate(RECORD_HEAD_BYTES + body.length)
        .putInt(body.length)
        .putInt(checksum(body))
        .put(body)
        .array();
  }

  private static int checksum(byte[] body) {
    var crc = new CRC32C();
    crc.update(body);
    return (int) crc.getValue();
  }
}
