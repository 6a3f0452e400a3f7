package shingo.files.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * The text of one signal's memory: a line with the version, a line for each entry with its name and
 * its numbers, and a line with the CRC-32 of those before it.
 */
final class MemoryFormat {
  static final int VERSION = 1;
  static final int MOST_BYTES = 4 << 20;

  private static final String HEADER = "shingo-memory ";
  private static final double LARGEST = 1e9;

  private MemoryFormat() {}

  static String write(Map<String, double[]> learned) {
    var text = new StringBuilder(HEADER + VERSION + "\n");
    new TreeMap<>(learned)
        .forEach(
            (name, numbers) -> {
              text.append(URLEncoder.encode(name, UTF_8));
              Arrays.stream(numbers).forEach(number -> text.append(' ').append((float) number));
              text.append('\n');
            });
    return text + checksum(text.toString()) + "\n";
  }

  /** Whether a later release wrote this. */
  static boolean newer(String text) {
    String first = lines(text).stream().findFirst().orElse("");
    return first.matches(HEADER + "\\d{1,9}")
        && Integer.parseInt(first.substring(HEADER.length())) > VERSION;
  }

  /**
   * The entries.
   *
   * @throws IllegalArgumentException with the place and the cause, if the text is damaged
   */
  static Map<String, double[]> read(String text) {
    List<String> lines = lines(text);
    if (lines.size() < 2 || !lines.get(0).equals(HEADER + VERSION)) {
      throw new IllegalArgumentException("line 1 is not \"" + HEADER + VERSION + "\"");
    }
    List<String> body = lines.subList(0, lines.size() - 1);
    if (!lines.get(body.size()).equals(checksum(String.join("\n", body) + "\n"))) {
      throw new IllegalArgumentException("line " + lines.size() + " is not the file's checksum");
    }
    Map<String, double[]> learned = new TreeMap<>();
    for (int line = 1; line < body.size(); line++) {
      String[] words = body.get(line).split(" ", -1);
      double[] numbers = Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray();
      if (!Arrays.stream(numbers).allMatch(number -> number >= 0 && number <= LARGEST)) {
        throw new IllegalArgumentException("line " + (line + 1) + " has a number out of range");
      }
      learned.put(URLDecoder.decode(words[0], UTF_8), numbers);
    }
    return learned;
  }

  private static List<String> lines(String text) {
    return text.replaceFirst("^\uFEFF", "").strip().lines().toList();
  }

  private static String checksum(String text) {
    var crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return "crc32 " + Long.toHexString(crc.getValue());
  }
}
