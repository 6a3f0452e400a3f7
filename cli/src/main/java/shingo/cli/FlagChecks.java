package shingo.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import shingo.files.input.BadInputException;
import shingo.files.settings.Settings;
import shingo.roadside.junction.Junction;

/** The checks that commands make on their flags. */
final class FlagChecks {
  private FlagChecks() {}

  static int within(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          flag + " is " + value + ". Give a number from " + least + " to " + most + ".");
    }
    return value;
  }

  static double within(String flag, double value, int least, int most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          flag + " is " + value + ". Give a number from " + least + " to " + most + ".");
    }
    return value;
  }

  /** The value that a word names: the value's name in lower case, with hyphens. */
  static <E extends Enum<E>> E choice(String flag, String word, E[] values) {
    List<String> words = Arrays.stream(values).map(Settings::word).toList();
    return values[Junction.choose(flag, word.toLowerCase(Locale.ROOT), words)];
  }

  static void needs(boolean given, String flag, boolean otherGiven, String other) {
    if (given && !otherGiven) {
      throw new BadInputException(flag + " needs " + other + ". Give both, or neither.");
    }
  }
}
