package shingo.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import shingo.files.input.BadInputException;

/** What {@code --sweep} names: a setting, and the values that it takes in turn. */
record SweepOption(String setting, List<String> values) {
  private static final int MAX_VALUES = 101;
  private static final int MAX_POINTS = 500;
  private static final String NUMBER = "-?\\d{0,9}\\.?\\d{1,9}";
  private static final Map<String, String> BY_FLAG =
      Map.ofEntries(
          Map.entry("loss", "radio.loss"),
          Map.entry("radio-model", "radio.model"),
          Map.entry("equipped", "radio.equipped"),
          Map.entry("range", "radio.range-m"),
          Map.entry("position-error", "radio.position-error-m"),
          Map.entry("id-life", "radio.id-life-s"),
          Map.entry("objective", "control.objective"),
          Map.entry("max-red", "control.max-red-s"),
          Map.entry("flow", "demand.flow"),
          Map.entry("duration", "demand.duration-s"),
          Map.entry("step", "step-s"));

  /** Reads every {@code --sweep} of a command. */
  static List<SweepOption> parse(List<String> texts, Flags given) {
    if (texts.size() > 2) {
      throw new BadInputException("--sweep is given " + texts.size() + " times. Give one or two.");
    }
    List<SweepOption> all = texts.stream().map(text -> parse(text, given)).toList();
    if (all.size() == 2 && all.get(0).setting.equals(all.get(1).setting)) {
      throw new BadInputException("--sweep names " + all.get(0).setting + " twice. Leave one out.");
    }
    int points = points(all).size();
    if (points > MAX_POINTS) {
      throw new BadInputException(
          "--sweep gives " + points + " pairs of values. Give at most " + MAX_POINTS + ".");
    }
    return all;
  }

  /** Every choice of one value from each, with the first setting changing fastest. */
  static List<List<String>> points(List<SweepOption> all) {
    List<List<String>> points = List.of(List.of());
    for (SweepOption one : all) {
      List<List<String>> before = points;
      points =
          one.values.stream()
              .flatMap(
                  value ->
                      before.stream()
                          .map(point -> Stream.concat(point.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return points;
  }

  String middle() {
    return values.get(values.size() / 2);
  }

  /** Reads {@code NAME=A,B,C} or {@code NAME=FROM:TO:STEP}, beside the flags that were given. */
  private static SweepOption parse(String text, Flags given) {
    String[] sides = text.split("=", 2);
    if (sides.length < 2 || !sides[0].matches("\\w[\\w-]*(\\.[\\w-]+){0,8}")) {
      throw bad(text, "Give NAME=A,B,C or NAME=FROM:TO:STEP, such as loss=0:1:0.1.");
    }
    List<String> values =
        sides[1].contains(":")
            ? range(text, sides[1].split(":", -1))
            : Arrays.stream(sides[1].split(",", -1)).map(String::strip).toList();
    if (values.size() > MAX_VALUES) {
      throw bad(text, "Give at most " + MAX_VALUES + " values.");
    }
    return new SweepOption(setting(sides[0], given), OutputOptions.distinct("--sweep", values));
  }

  /** A controller's parameter is {@code param.KEY}, or just its key if {@code --param} gives it. */
  private static String setting(String name, Flags given) {
    String usual =
        given.sets(PluginOptions.PARAMS + name)
            ? PluginOptions.PARAMS + name
            : name.replaceFirst("^params?\\.", PluginOptions.PARAMS);
    return BY_FLAG.getOrDefault(name, usual);
  }

  /** The flags of one step. A swept parameter takes the place of the one that was given. */
  Flags addTo(Flags flags, String value) {
    return (setting.startsWith(PluginOptions.PARAMS) ? flags.without(setting) : flags)
        .add("--sweep", setting, value);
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
