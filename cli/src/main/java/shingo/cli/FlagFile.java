package shingo.cli;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.files.settings.Hocon;

/**
 * A HOCON file that holds a command's flags, each under its name without the dashes, and the
 * scenario. It is read by the command's own list of flags, so it always knows them all.
 */
final class FlagFile {
  private static final int VERSION = 1;
  private static final String SCENARIO = "scenario";
  private static final Set<String> NOT_SETTINGS = Set.of("--config", "--help", "--debug");

  private final Path file;
  private final ConfigObject settings;

  /** The settings in use, by their flags. */
  private final Map<String, ConfigValue> used = new LinkedHashMap<>();

  FlagFile(Path file) {
    this.file = file;
    settings = Hocon.parse(InputFile.text(file, 1), file.toString()).root();
    ConfigValue version = settings.get("version");
    if (version != null && !String.valueOf(version.unwrapped()).equals(String.valueOf(VERSION))) {
      throw bad(
          version,
          "version is "
              + version.unwrapped()
              + ", and this release reads "
              + VERSION
              + ". Upgrade Shingo.");
    }
  }

  private BadInputException bad(ConfigValue value, String cause) {
    return new BadInputException(file, value.origin().lineNumber(), cause);
  }

  /** Gives each flag of a command that its command line has left out the value in this file. */
  void fill(CommandSpec command) {
    Map<String, OptionSpec> options = new TreeMap<>();
    command.options().stream()
        .filter(option -> !option.hidden() && !NOT_SETTINGS.contains(option.longestName()))
        .forEach(option -> options.put(option.longestName().substring(2), option));
    for (String key : new TreeSet<>(settings.keySet())) {
      ConfigValue value = requireNonNull(settings.get(key));
      OptionSpec option = options.get(key);
      if (option == null && !key.equals("version") && !key.equals(SCENARIO)) {
        throw bad(
            value,
            "there is no setting "
                + key
                + ". Choose from "
                + SCENARIO
                + ", "
                + String.join(", ", options.keySet())
                + ".");
      }
      if (option != null && !command.commandLine().getParseResult().hasMatchedOption(option)) {
        used.put(option.longestName(), value);
        option.setValue(
            option.isMultiValue()
                ? list(key, value, option.splitRegex())
                : single(key, value, option.type()));
      }
    }
  }

  /** The scenario, or the empty string if the file names none. */
  String scenario() {
    ConfigValue value = settings.get(SCENARIO);
    if (value == null) {
      return "";
    }
    String name = text(SCENARIO, value);
    return name.startsWith("grid:") ? name : beside(name).toString();
  }

  private Path beside(String name) {
    return file.resolveSibling(InputFile.path(name));
  }

  private String text(String key, ConfigValue value) {
    if (value instanceof ConfigObject
        || value instanceof ConfigList
        || value.unwrapped() == null
        || value.unwrapped().equals("")) {
      throw bad(value, key + " needs one value. Give it one, or leave it out.");
    }
    // A signal may be named 007, which is not the number 7.
    return value.atKey("value").getString("value");
  }

  /** A group stands for the flags of the form KEY=VALUE. */
  private List<String> list(String key, ConfigValue value, String separator) {
    List<String> words = new ArrayList<>();
    if (value instanceof ConfigObject group) {
      group
          .toConfig()
          .entrySet()
          .forEach(
              entry ->
                  words.add(
                      String.join(".", ConfigUtil.splitPath(entry.getKey()))
                          + "="
                          + text(key, entry.getValue())));
      Collections.sort(words);
    } else {
      for (ConfigValue one : value instanceof ConfigList several ? several : List.of(value)) {
        words.addAll(
            separator.isEmpty()
                ? List.of(text(key, one))
                : Arrays.stream(text(key, one).split(separator, -1)).map(String::strip).toList());
      }
    }
    return words;
  }

  private Object single(String key, ConfigValue value, Class<?> type) {
    String text = text(key, value);
    try {
      if (type == boolean.class) {
        return value.atKey("value").getBoolean("value");
      }
      if (type == Integer.class) {
        return Integer.valueOf(text);
      }
      if (type == Double.class) {
        return Double.valueOf(text);
      }
    } catch (ConfigException | NumberFormatException e) {
      throw bad(
          value,
          key
              + " is "
              + text
              + ", which is not "
              + (type == boolean.class
                  ? "true or false"
                  : type == Integer.class ? "a whole number" : "a number")
              + ".");
    }
    return type == Path.class ? beside(text) : text;
  }

  /** A complaint that starts with one of this file's flags, with the place of that setting. */
  BadInputException located(BadInputException complaint) {
    String message = String.valueOf(complaint.getMessage());
    ConfigValue value = used.get(message.split("[ :=]", 2)[0]);
    return value == null ? complaint : bad(value, message);
  }
}
