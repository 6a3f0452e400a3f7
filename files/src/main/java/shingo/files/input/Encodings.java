package shingo.files.input;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Decodes text that does not declare its encoding. */
final class Encodings {
  /** Shift JIS as Windows and its spreadsheets save it. */
  private static final String JAPANESE = "windows-31j";

  private Encodings() {}

  /** As UTF-16 if it looks so, else UTF-8, else Shift JIS if it looks so, else Windows-1252. */
  static String decode(byte[] bytes) {
    return strictly(unicode(bytes), bytes)
        .or(
            () ->
                looksJapanese(bytes) && Charset.isSupported(JAPANESE)
                    ? strictly(Charset.forName(JAPANESE), bytes)
                    : Optional.empty())
        .orElseGet(() -> new String(bytes, Charset.forName("windows-1252")));
  }

  private static Optional<String> strictly(Charset charset, byte[] bytes) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException another) {
      return Optional.empty();
    }
  }

  private static Charset unicode(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff)) {
      return StandardCharsets.UTF_16BE;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  /**
   * Much Western text is valid Shift JIS too, so more is asked: a byte that Windows-1252 leaves
   * unused, or two kana or common kanji in a row. Their first bytes are rare signs there. Its
   * quotes and dashes, from 0x91 on, do come in such pairs, and so only one of the two may be
   * those.
   */
  private static boolean looksJapanese(byte[] bytes) {
    for (int at = 0; at < bytes.length; at++) {
      int first = bytes[at] & 0xff;
      int second = at + 2 < bytes.length ? bytes[at + 2] & 0xff : 0;
      if (first == 0x81
          || first == 0x8d
          || first == 0x8f
          || first == 0x90
          || (Math.min(first, second) > 0x81
              && Math.min(first, second) < 0x91
              && Math.max(first, second) <= 0x98)) {
        return true;
      }
    }
    return false;
  }
}
