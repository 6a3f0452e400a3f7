package shingo.roadside.junction;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;

/**
 * The bytes in a text file of hex: plain, a hex dump, the immediate forward form, or a log with
 * headings, whose lines carry a name, a time or other columns beside the hex.
 *
 * @param lines by the byte at which a line's hex ends, the line's number
 */
record HexLines(byte[] bytes, NavigableMap<Integer, Integer> lines) {
  private static final Pattern SPACING = Pattern.compile("0[xX]|[\\s\\h,;:\"']");
  private static final Pattern HEX = Pattern.compile("\\p{XDigit}*+");

  /** A line of the immediate forward form. */
  private static final Pattern SETTING = Pattern.compile("\\s*(\\w+)=(.*)");

  private static final Pattern TIME_FIRST = Pattern.compile("\\s*\\d\\d:\\d\\d:\\d\\d[\\s,;]");

  /** Runs of hex digits that no heading has, in one word or in pairs. */
  private static final Pattern DAMAGED =
      Pattern.compile(
          "\\p{XDigit}{15}|\\p{XDigit}{7}[g-zG-Z]\\p{XDigit}{7}|(?:\\b\\p{XDigit}{2} ){6}|^\\s*Payload=");

  /** Such as "Feed 2", "1:" or "12:00:05". */
  private static final Pattern HEXLIKE_HEADING =
      Pattern.compile("\\s*(?:[A-F][a-f]{2,}\\b[^#]*|\\d\\d:\\d\\d:\\d\\d|\\d+:)\\s*");

  /** Twenty digits or more, which no time stamp has, in one word or in pairs. */
  private static final Pattern PAYLOAD =
      Pattern.compile(
          "(?<![\\w.])(?:0[xX])?(\\p{XDigit}{20,}+|(?<![:-])\\p{XDigit}{2}(?:(?: \\p{XDigit}{2}\\b){9,}+|(?::\\p{XDigit}{2}\\b){9,}+))(?!\\w)");

  static HexLines of(Path file, String text) {
    var bytes = new ByteArrayOutputStream();
    NavigableMap<Integer, Integer> lines = new TreeMap<>();
    // Text between the messages of a log is a heading. Elsewhere it must have some hex below it.
    boolean log = text.lines().anyMatch(line -> PAYLOAD.matcher(line).find());
    int unexplained = 0;
    int number = 0;
    for (Iterator<String> all = text.lines().iterator(); all.hasNext(); ) {
      number++;
      String line = all.next();
      String digits = digits(line);
      if (heading(line, digits, log)) {
        unexplained = log || unexplained > 0 ? unexplained : number;
        continue;
      }
      if (digits == null) {
        throw notHex(file, number);
      }
      unexplained = digits.isEmpty() ? unexplained : 0;
      if (digits.length() % 2 != 0) {
        throw new BadInputException(
            file, number, "it has an odd number of hex digits. Copy the whole message again.");
      }
      bytes.writeBytes(HexFormat.of().parseHex(digits));
      lines.putIfAbsent(bytes.size(), number);
    }
    if (unexplained > 0) {
      throw notHex(file, unexplained);
    }
    return new HexLines(bytes.toByteArray(), lines);
  }

  private static BadInputException notHex(Path file, int line) {
    return new BadInputException(
        file, line, "this is not hex. Give UPER, in binary or as pairs of hex digits.");
  }

  /** A damaged message is no heading, and a heading can happen to be all hex digits. */
  private static boolean heading(String line, @Nullable String digits, boolean log) {
    if (digits == null) {
      return !DAMAGED.matcher(line).find();
    }
    return log && digits.length() < 20 && HEXLIKE_HEADING.matcher(line).matches();
  }

  /** The hex digits of a line's messages, or null if the line is of no known form. */
  private static @Nullable String digits(String commented) {
    String line = commented.replaceFirst("#.*", "");
    Matcher setting = SETTING.matcher(line);
    boolean payload = setting.matches() && setting.group(1).equals("Payload");
    String plain = SPACING.matcher(payload ? setting.group(2) : line).replaceAll("");
    String logged =
        SPACING
            .matcher(
                PAYLOAD
                    .matcher(line)
                    .results()
                    .map(found -> found.group(1))
                    .collect(Collectors.joining()))
            .replaceAll("");
    // A time can be all hex digits. One of odd length or with colons is no part of a message.
    boolean timed =
        !logged.isEmpty()
            && (TIME_FIRST.matcher(line).lookingAt()
                || (plain.length() - logged.length()) % 2 != 0);
    if (HEX.matcher(plain).matches() && !timed) {
      return plain;
    }
    return !logged.isEmpty() ? logged : setting.matches() && !payload ? "" : null;
  }
}
