package shingo.files.settings;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads HOCON just closely enough to name the ordinary slips of typing at their own line. The
 * parser notices them later, and in its own terms, or not at all. It alone decides what is valid.
 */
final class HoconSlips {
  /** A slip, and how to mend it. */
  record Slip(int line, String advice) {}

  private static final int MAX_DEPTH = 64;
  private static final int MAX_REPEATS = 20;
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s:\"\"\".*?\"{3,}+)|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|(?:#|//)[^\\n]*+|\\+=|[{}\\[\\],=:\\n\"]|[^{}\\[\\],=:\\n\"#/+]++|.");
  private static final Pattern FRACTION = Pattern.compile("(\\d{1,20})[ \\t]*+(?:[,}#\\n]|//|$)");

  /** An open group or list. The file itself is a group that needs no brace. */
  private static final class Level {
    final char opener;
    final int line;
    final Map<String, Integer> linesOfKeys;
    final String path;
    final StringBuilder key = new StringBuilder();
    final StringBuilder value = new StringBuilder();
    int keyLine;
    boolean inValue;
    boolean settled;

    Level(char opener, int line, Map<String, Integer> linesOfKeys, String path) {
      this.opener = opener;
      this.line = line;
      this.linesOfKeys = linesOfKeys;
      this.path = path;
    }

    String setting() {
      return path + key.toString().replace("\"", "").strip();
    }
  }

  private final String text;
  private final Deque<Level> levels = new ArrayDeque<>();
  private final List<Slip> repeats = new ArrayList<>();
  private @Nullable Slip first;
  private int line = 1;

  HoconSlips(String text) {
    this.text = text;
    levels.push(new Level(' ', 1, new HashMap<>(), ""));
    Matcher token = TOKEN.matcher(text);
    while (first == null && levels.size() < MAX_DEPTH && token.find()) {
      take(token.group(), token.end());
      line += (int) token.group().chars().filter(letter -> letter == '\n').count();
    }
    if (levels.size() > 1 && levels.size() < MAX_DEPTH) {
      unclosed(levels.element());
    }
    endSetting(levels.element());
  }

  /** The likeliest reason why the parser refused the text. */
  Optional<Slip> cause() {
    return Optional.ofNullable(first);
  }

  /** The settings that are given again, which silently replaces what they were. */
  List<Slip> repeats() {
    return repeats;
  }

  private void take(String token, int end) {
    Level level = levels.element();
    switch (token) {
      case "{", "[" -> open(level, token.charAt(0));
      case "}", "]" -> close(level, token.charAt(0));
      case "=", ":", "+=" -> separate(level, token);
      case "\"" ->
          slip(
              line,
              "a text begins with \" here, and does not end on this line. Add the second \".");
      case "," -> {
        decimalComma(level, end);
        endSetting(level);
      }
      case "\n" -> {
        if (level.inValue && (level.settled || !level.value.toString().isBlank())) {
          endSetting(level);
        }
      }
      default -> word(level, token);
    }
  }

  private void word(Level level, String token) {
    if (token.startsWith("#") || token.startsWith("//") || level.opener == '[') {
      return;
    }
    if (level.inValue) {
      level.value.append(token);
      if (!token.isBlank()) {
        assign(level);
      }
    } else if (level.keyLine == 0 ? !token.isBlank() : level.keyLine == line) {
      level.keyLine = line;
      level.key.append(token);
    } else if (!token.isBlank()) {
      endSetting(level);
    }
  }

  private void separate(Level level, String token) {
    if (level.opener == '[') {
      slip(
          line,
          "a "
              + token
              + " stands in the list that begins on line "
              + level.line
              + ". End that list with ], or put the entry in { } or in double quotes.");
    } else if (level.inValue) {
      slip(
          line,
          "the value of "
              + level.setting()
              + " runs on into a "
              + token
              + ". Give each setting a value and a line of its own, and put such a value in double quotes.");
    }
    level.inValue = true;
    level.settled = token.equals("+=");
  }

  private void open(Level level, char opener) {
    boolean group = opener == '{' && level.opener != '[';
    if (group) {
      level.inValue = true;
      level.settled = true;
    } else if (level.opener != '[') {
      assign(level);
    }
    String path = level.opener == '[' || level.keyLine == 0 ? level.path : level.setting() + ".";
    // Groups of one name are merged, whereas each entry of a list stands alone.
    levels.push(new Level(opener, line, group ? level.linesOfKeys : new HashMap<>(), path));
  }

  private void close(Level level, char closer) {
    if (levels.size() == 1) {
      slip(
          line,
          "this "
              + closer
              + " closes nothing. Take it out, or add its "
              + (closer == '}' ? '{' : '[')
              + ".");
    } else if ((closer == '}') != (level.opener == '{')) {
      unclosed(level);
    } else {
      endSetting(levels.pop());
    }
  }

  private void unclosed(Level level) {
    slip(
        level.line,
        "the "
            + level.opener
            + " on this line is never closed. Add its "
            + (level.opener == '{' ? '}' : ']')
            + ".");
  }

  private void assign(Level level) {
    if (!level.settled) {
      level.settled = true;
      Integer before = level.linesOfKeys.put(level.setting(), level.keyLine);
      if (before != null && repeats.size() < MAX_REPEATS) {
        repeats.add(
            new Slip(
                level.keyLine,
                level.setting()
                    + " is set again here, so its value on line "
                    + before
                    + " is ignored. Set it once, with all of a list's entries in one list."));
      }
    }
  }

  private void decimalComma(Level level, int end) {
    String whole = level.value.toString().strip();
    Matcher fraction = FRACTION.matcher(text).region(end, text.length());
    if (whole.matches("-?\\d{1,20}") && fraction.lookingAt()) {
      String digits = fraction.group(1);
      slip(
          line,
          level.setting()
              + " is "
              + whole
              + ","
              + digits
              + ", and a comma cannot stand in a number. Write "
              + whole
              + "."
              + digits
              + (digits.length() == 3 && !whole.equals("0") ? " or " + whole + digits : "")
              + ", or put a list in [ ].");
    }
  }

  private void endSetting(Level level) {
    if (level.keyLine > 0 && !level.settled) {
      // The words after a name may be a password, so they are not repeated.
      String name = level.setting().split("\\s", 2)[0];
      slip(level.keyLine, name + " has no value. Write it as " + name + " = VALUE.");
    }
    level.key.setLength(0);
    level.value.setLength(0);
    level.keyLine = 0;
    level.inValue = false;
    level.settled = false;
  }

  private void slip(int at, String advice) {
    if (first == null) {
      first = new Slip(at, advice);
    }
  }
}
