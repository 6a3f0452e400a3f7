package shingo.roadside.junction;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import shingo.proto.MalformedMessageException;
import shingo.road.input.BadInputException;
import shingo.road.input.InputFile;
import shingo.roadside.j2735.MessageFrameCodec;

/** A file of messages: binary and end to end, or in hex. */
public final class MessageFile {
  private static final int LIMIT_MIB = 64;
  private static final Pattern SPACING = Pattern.compile("0[xX]|[\\s\\h,;:\"']");
  private static final Pattern HEX = Pattern.compile("\\p{XDigit}*");

  /** A line of the "immediate forward" form. */
  private static final Pattern SETTING = Pattern.compile("\\s*(\\w+)=(.*)");

  /** Takes one message, and its bytes. */
  public interface Taker {
    void take(MessageFrameCodec.Read message, byte[] bytes) throws MalformedMessageException;
  }

  private MessageFile() {}

  /** Hands over each message in turn, up to the first that is malformed. */
  public static void read(Path file, Taker taker) {
    byte[] bytes;
    try (InputStream in = InputFile.open(file, LIMIT_MIB)) {
      bytes = in.readAllBytes();
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    }
    // By the byte at which a line ends: its number. Binary counts as one line, with none.
    NavigableMap<Integer, Integer> lines = new TreeMap<>();
    if (MessageFrameCodec.startsLikeOne(bytes) && !wideText(bytes)) {
      lines.put(bytes.length, 0);
    } else {
      bytes = fromHex(file, lines);
    }
    if (bytes.length == 0) {
      throw new BadInputException(file, "it holds no message. Give UPER, in binary or in hex.");
    }
    for (int at = 0, count = 1; at < bytes.length; count++) {
      try {
        MessageFrameCodec.Read message = next(bytes, at, lines.higherKey(at));
        taker.take(message, Arrays.copyOfRange(bytes, at, message.end()));
        at = message.end();
      } catch (MalformedMessageException e) {
        throw new BadInputException(
            file,
            lines.higherEntry(at).getValue(),
            "message " + count + ", from byte " + at + ", is malformed: " + e.getMessage() + ".");
      }
    }
  }

  /** A message ends with its line if it can, and may run on, as in a hex dump. */
  private static MessageFrameCodec.Read next(byte[] bytes, int at, int lineEnd)
      throws MalformedMessageException {
    try {
      return MessageFrameCodec.read(bytes, at, lineEnd);
    } catch (MalformedMessageException onItsLine) {
      return MessageFrameCodec.read(bytes, at, bytes.length);
    }
  }

  /** UTF-16 with no byte-order mark starts with a zero, as a MessageFrame does. */
  private static boolean wideText(byte[] bytes) {
    return IntStream.range(0, bytes.length).allMatch(i -> (bytes[i] == 0) == (i % 2 == 0));
  }

  private static byte[] fromHex(Path file, Map<Integer, Integer> lines) {
    var bytes = new ByteArrayOutputStream();
    int number = 0;
    for (Iterator<String> all = InputFile.text(file, LIMIT_MIB).lines().iterator();
        all.hasNext(); ) {
      number++;
      String line = all.next().replaceFirst("#.*", "");
      Matcher setting = SETTING.matcher(line);
      if (setting.matches()) {
        line = setting.group(1).equals("Payload") ? setting.group(2) : "";
      }
      String digits = SPACING.matcher(line).replaceAll("");
      if (!HEX.matcher(digits).matches()) {
        throw new BadInputException(
            file, number, "this is not hex. Give UPER, in binary or as pairs of hex digits.");
      }
      if (digits.length() % 2 != 0) {
        throw new BadInputException(
            file, number, "it has an odd number of hex digits. Copy the whole message again.");
      }
      bytes.writeBytes(HexFormat.of().parseHex(digits));
      lines.putIfAbsent(bytes.size(), number);
    }
    return bytes.toByteArray();
  }
}
