package shingo.timing.utdf;

import java.nio.file.Path;
import java.util.Optional;
import shingo.files.input.BadInputException;
import shingo.files.input.NumberColumn;
import shingo.road.sumo.XmlText;

/**
 * One value of a file, which knows its place, so that every complaint about it can name it.
 *
 * @param name says what it is, such as "Volume of NBT at node 12"
 * @param commas whether decimals follow a comma in its file, if that shows
 */
record Cell(Path file, int line, int column, String name, String text, Optional<Boolean> commas) {
  private static final int LONGEST_SHOWN = 40;

  boolean present() {
    return !NumberColumn.missing(plain());
  }

  /** Synchro stars a value that the engineer has set in place of its own. */
  private String plain() {
    return text.replace("*", "").strip();
  }

  double number(double least, double most) {
    if (!present()) {
      throw new BadInputException(
          file, line, name + " is missing. Fill it in, or export the file again.");
    }
    double value = NumberColumn.number(plain(), commas, this::bad);
    if (value < least || value > most) {
      throw bad(
          "is not from " + XmlText.plain(least) + " to " + XmlText.plain(most) + ". Correct it.");
    }
    return value;
  }

  double numberOr(double otherwise, double least, double most) {
    return present() ? number(least, most) : otherwise;
  }

  int whole(int least, int most) {
    double value = number(least, most);
    if (value != Math.rint(value)) {
      throw bad("is not a whole number. Correct it.");
    }
    return (int) value;
  }

  int wholeOr(int otherwise, int least, int most) {
    return present() ? whole(least, most) : otherwise;
  }

  /** Seconds, to the tenth. */
  long ms(double otherwiseSeconds, double mostSeconds) {
    return 100 * Math.round(10 * numberOr(otherwiseSeconds, 0, mostSeconds));
  }

  /** The complaint goes on from "which...". */
  BadInputException bad(String complaint) {
    return new BadInputException(file, line, words(complaint));
  }

  /** The same as a warning. */
  String doubt(String complaint) {
    return file + ":" + line + ": " + words(complaint);
  }

  private String words(String complaint) {
    String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return name + " is \"" + shown + "\", which " + complaint;
  }
}
