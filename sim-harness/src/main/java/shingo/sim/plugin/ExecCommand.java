package shingo.sim.plugin;

import java.util.ArrayList;
import java.util.List;
import shingo.files.input.BadInputException;

/**
 * The command of an {@code exec:} controller. No shell reads it, so it means the same on every
 * system, and what a node's operator has allowed is exactly what runs.
 */
public record ExecCommand(List<String> words) {
  public static final String PREFIX = "exec:";

  /**
   * Splits at white space. Single or double quotes keep a word together, and nothing is expanded.
   */
  public static ExecCommand parse(String text) {
    String command = text.startsWith(PREFIX) ? text.substring(PREFIX.length()) : text;
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    char quote = 0;
    for (int i = 0; i < command.length(); i++) {
      char next = command.charAt(i);
      if (quote == 0 && Character.isWhitespace(next)) {
        if (word != null) {
          words.add(word.toString());
        }
        word = null;
        continue;
      }
      word = word == null ? new StringBuilder() : word;
      if (quote == 0 && (next == '"' || next == '\'')) {
        quote = next;
      } else if (quote != 0 && next == quote) {
        quote = 0;
      } else {
        word.append(next);
      }
    }
    if (quote != 0) {
      throw new BadInputException(
          text + ": a quote is not closed. In a list of controllers, a comma ends the command.");
    }
    if (word != null) {
      words.add(word.toString());
    }
    if (words.isEmpty()) {
      throw new BadInputException(
          "\"" + text + "\" names no command. Give one, as in 'exec:python3 controller.py'.");
    }
    return new ExecCommand(List.copyOf(words));
  }
}
