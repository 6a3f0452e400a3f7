package shingo.roadside.junction;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.files.settings.SettingsWarnings;
import shingo.proto.MalformedMessageException;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.RadioFraming;

/**
 * A file of messages: binary and end to end, or in hex.
 *
 * <p>A signed or encrypted message, a CAM of protocol version 1, and a bare ETSI message of another
 * type each take the rest of their line or binary file. Stray bytes after a message get one
 * warning.
 */
public final class MessageFile {
  private static final int LIMIT_MIB = 64;

  /** The widest line of a hex dump. A BSM or a CAM is longer. */
  private static final int DUMP_LINE_BYTES = 32;

  /** Takes one message, and its bytes without wrappers, headers and padding. */
  public interface Taker {
    void take(MessageFrameCodec.Read message, byte[] bare) throws MalformedMessageException;
  }

  private MessageFile() {}

  /** Hands over each message in turn, up to the first that is malformed. */
  public static void read(Path file, Taker taker) {
    byte[] raw;
    try (InputStream in = InputFile.open(file, LIMIT_MIB)) {
      raw = in.readAllBytes();
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    }
    boolean binary = binary(raw);
    // Binary counts as one line, with no number.
    HexLines content =
        binary
            ? new HexLines(raw, new TreeMap<>(Map.of(raw.length, 0)))
            : HexLines.of(file, InputFile.text(file, LIMIT_MIB));
    byte[] bytes = content.bytes();
    int at = RadioFraming.afterPadding(bytes, 0, bytes.length);
    if (at == bytes.length) {
      throw new BadInputException(file, "it holds no message. Give UPER, in binary or in hex.");
    }
    // Binary has no lines to go by. Unless it starts with a radio's header, none is looked for, so
    // that a broken message is not passed over as one.
    boolean headers = !binary || hasHeader(bytes, at);
    int strays = 0;
    String firstStray = "";
    for (int count = 1; at < bytes.length; count++) {
      Map.Entry<Integer, Integer> line = content.lines().higherEntry(at);
      try {
        MessageFrameCodec.Read message =
            headers ? next(bytes, at, line.getKey()) : RadioFraming.read(bytes, at, bytes.length);
        taker.take(message, Arrays.copyOfRange(bytes, message.bareFrom(), message.bareTo()));
        at = afterPadding(content, message.end());
        int end = afterStrayBytes(content, message, at);
        if (end > at && strays++ == 0) {
          int number = content.lines().higherEntry(at).getValue();
          firstStray =
              "%s%s: the %d bytes after message %d are no message, and are left out"
                  .formatted(file, number > 0 ? ":" + number : "", end - at, count);
        }
        at = RadioFraming.afterPadding(bytes, end, bytes.length);
      } catch (MalformedMessageException e) {
        throw new BadInputException(
            file,
            line.getValue(),
            "message " + count + ", from byte " + at + ", is malformed: " + e.getMessage() + ".");
      }
    }
    if (strays > 0) {
      SettingsWarnings.give(
          firstStray + (strays > 1 ? ", as are those after " + (strays - 1) + " more." : "."));
    }
  }

  /**
   * A sender can leave old bytes of its buffer after a message. They end with the message's line.
   * In binary or a hex dump they can only be told from a broken message at the end of the file.
   *
   * @return the first byte after them, or {@code at} if there are none
   */
  private static int afterStrayBytes(HexLines content, MessageFrameCodec.Read before, int at) {
    byte[] bytes = content.bytes();
    int lineEnd = content.lines().ceilingKey(before.end());
    int lineStart = Objects.requireNonNullElse(content.lines().lowerKey(lineEnd), 0);
    boolean ownLine =
        content.lines().ceilingEntry(lineEnd).getValue() > 0 && before.bareFrom() >= lineStart;
    boolean dumped = before.bareFrom() < lineStart && lineEnd - lineStart <= DUMP_LINE_BYTES;
    if (at == bytes.length || (at >= lineEnd && !dumped) || follows(bytes, at, before.dialect())) {
      return at;
    }
    // After a whole message, the start of a known one may run on into the next line of a dump.
    if (RadioFraming.startsKnown(bytes, at, bytes.length)
        && (!ownLine || lineEnd - lineStart <= DUMP_LINE_BYTES)) {
      return at;
    }
    int end = ownLine ? lineEnd : bytes.length;
    return IntStream.range(at + 1, end)
            .anyMatch(
                later ->
                    RadioFraming.startsKnown(bytes, later, end)
                        && follows(bytes, later, before.dialect()))
        ? at
        : end;
  }

  /** Whether a message starts here. Any bytes at all can pass for an unknown one of ETSI's. */
  private static boolean follows(byte[] bytes, int at, Dialect dialect) {
    try {
      MessageFrameCodec.Read next = RadioFraming.read(bytes, at, bytes.length);
      return !(next.frame() instanceof MessageFrame.Other) || next.dialect() == dialect;
    } catch (MalformedMessageException none) {
      return false;
    }
  }

  /** A message ends with its line if it can, and may run on, as in a hex dump. */
  private static MessageFrameCodec.Read next(byte[] bytes, int at, int lineEnd)
      throws MalformedMessageException {
    try {
      return RadioFraming.find(bytes, at, lineEnd);
    } catch (MalformedMessageException onItsLine) {
      return lineEnd - at <= DUMP_LINE_BYTES
          ? RadioFraming.find(bytes, at, bytes.length)
          : RadioFraming.read(bytes, at, bytes.length);
    }
  }

  /**
   * On a line that is wider than a dump's, a last zero is padding whatever the next line starts
   * with.
   */
  private static int afterPadding(HexLines content, int from) {
    byte[] bytes = content.bytes();
    int lineEnd = content.lines().ceilingKey(from);
    int lineStart = Objects.requireNonNullElse(content.lines().lowerKey(lineEnd), 0);
    int at =
        lineEnd - lineStart > DUMP_LINE_BYTES
            ? RadioFraming.afterPadding(bytes, from, lineEnd)
            : from;
    return RadioFraming.afterPadding(bytes, at, bytes.length);
  }

  private static boolean hasHeader(byte[] bytes, int at) {
    try {
      return !RadioFraming.read(bytes, at, bytes.length)
          .frame()
          .getClass()
          .equals(RadioFraming.find(bytes, at, bytes.length).frame().getClass());
    } catch (MalformedMessageException e) {
      return true;
    }
  }

  /** Text has none of the control characters by which the start of a message is known. */
  private static boolean binary(byte[] bytes) {
    if (RadioFraming.startsLikeOne(bytes)) {
      return !wideText(bytes);
    }
    try {
      RadioFraming.decode(bytes);
      return true;
    } catch (MalformedMessageException text) {
      return false;
    }
  }

  /** UTF-16 with no byte-order mark starts with a zero, as a MessageFrame does. */
  private static boolean wideText(byte[] bytes) {
    return IntStream.range(0, bytes.length).allMatch(i -> (bytes[i] == 0) == (i % 2 == 0));
  }
}
