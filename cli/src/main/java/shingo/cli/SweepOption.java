package shingo.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import shingo.road.input.BadInputException;

/** What {@code --sweep} names: a setting, and the values that it takes in turn. */
record SweepOption(String setting, List<String> values) {
  private static final int MAX_VALUES = 101;
  private static final String NUMBER = "-?\\d{0,9}\\.?\\d{1,9}";
  private static final Map<String, String> BY_FLAG =
      Map.of(
          "loss", "radio.loss",
          "equipped", "radio.equipped",
          "range", "radio.range-m",
          "position-error", "radio.position-error-m",
          "id-life", "radio.id-life-s",
          "objective", "control.objective",
          "max-red", "control.max-red-s",
          "flow", "demand.flow",
          "duration", "demand.duration-s",
          "step", "step-s");

  /** Reads {@code NAME=A,B,C} or {@code NAME=FROM:TO:STEP}. */
  static SweepOption parse(String text) {
    String[] sides = text.split("=", 2);
    if (sides.length < 2 || !sides[0].matches("[a-z]+([.-][a-z]+)*")) {
      throw bad(text, "Give NAME=A,B,C or NAME=FROM:TO:STEP, such as loss=0:1:0.1.");
    }
    List<String> values =
        sides[1].contains(":")
            ? range(text, sides[1].split(":", -1))
            : Arrays.stream(sides[1].split(",", -1)).map(String::strip).toList();
    if (values.size() > MAX_VALUES) {
      throw bad(text, "Give at most " + MAX_VALUES + " values.");
    }
    return new SweepOption(
        BY_FLAG.getOrDefault(sides[0], sides[0]), OutputOptions.distinct("--sweep", values));
  }

  private static List<String> range(String text, String[] parts) {
    if (parts.length != 3 || !Arrays.stream(parts).allMatch(part -> part.matches(NUMBER))) {
      throw bad(text, "A range is three numbers, FROM:TO:STEP.");
    }
    var value = new BigDecimal(parts[0]);
    var last = new BigDecimal(parts[1]);
    var step = new BigDecimal(parts[2]);
    if (step.signum() <= 0 || value.compareTo(last) > 0) {
      throw bad(text, "A range rises: TO is not below FROM, and STEP is above 0.");
    }
    List<String> values = new ArrayList<>();
    for (; value.compareTo(last) <= 0 && values.size() <= MAX_VALUES; value = value.add(step)) {
      values.add(value.stripTrailingZeros().toPlainString());
    }
    return values;
  }

  private static BadInputException bad(String text, String advice) {
    return new BadInputException("--sweep is " + text + ". " + advice);
  }
}
