package shingo.sim.scenario;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.io.File;
import java.math.BigDecimal;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shingo.road.input.BadInputException;
import shingo.road.input.InputFile;

/**
 * Settings from flags, a file and the defaults. Every complaint names where the value came from.
 */
final class Settings {
  private static final int LIMIT_MIB = 1;
  private static final int VERSION = 1;
  private static final Config DEFAULTS =
      ConfigFactory.parseResources(Settings.class, "defaults.conf");

  private final Config config;
  private final String prefix;

  private Settings(Config config, String prefix) {
    this.config = config;
    this.prefix = prefix;
  }

  static Settings of(@Nullable Path file, List<Flag> flags) {
    Config config = DEFAULTS;
    if (file != null) {
      var given = new Settings(parse(file), "");
      if (given.config.hasPath("version")
          && given.number("version", 1, Double.MAX_VALUE) > VERSION) {
        throw given.bad(
            "version", "is newer than this release reads (" + VERSION + "). Upgrade Shingo.");
      }
      given.refuseUnknown(given.config.root(), DEFAULTS.root(), "");
      config = given.config.withFallback(config);
    }
    for (Flag flag : flags) {
      config =
          config.withValue(
              flag.setting(), ConfigValueFactory.fromAnyRef(flag.value(), flag.name()));
    }
    return new Settings(config, "");
  }

  private static Config parse(Path file) {
    String text = InputFile.text(file, LIMIT_MIB);
    try {
      if (text.contains("${")) {
        // Substitutions can grow without bound, and would read the environment.
        text.lines()
            .filter(line -> line.replaceFirst("(#|//).*", "").contains("${"))
            .findFirst()
            .ifPresent(
                line -> {
                  throw new BadInputException(
                      file,
                      text.lines().toList().indexOf(line) + 1,
                      "substitutions are not supported. Write the value itself.");
                });
      }
      return ConfigFactory.parseString(
              text,
              ConfigParseOptions.defaults()
                  .setOriginDescription(file.toString())
                  .setSyntax(ConfigSyntax.CONF)
                  .setIncluder(new NoIncludes(file)))
          .resolve(ConfigResolveOptions.noSystem());
    } catch (ConfigException e) {
      ConfigOrigin origin = e.origin();
      String cause =
          String.valueOf(e.getMessage())
              .replace(origin == null ? "" : origin.description() + ": ", "")
              .replaceFirst(" \\(if you intended.*", "");
      throw new BadInputException(
          file,
          origin == null ? 0 : origin.lineNumber(),
          "this is not valid HOCON (" + cause + "). Mend it there.");
    } catch (StackOverflowError e) {
      throw new BadInputException(
          file, "its braces nest too deeply. Settings nest three deep at most.");
    }
  }

  private void refuseUnknown(ConfigObject given, ConfigObject known, String path) {
    for (String key : new TreeSet<>(given.keySet())) {
      ConfigValue value = requireNonNull(given.get(key));
      ConfigValue usual = known.get(key);
      if (usual == null) {
        throw new BadInputException(
            place(value.origin())
                + ": there is no setting "
                + prefix
                + path
                + key
                + ". Choose from "
                + String.join(", ", new TreeSet<>(known.keySet()))
                + ".");
      }
      if (usual instanceof ConfigObject group) {
        if (!(value instanceof ConfigObject inner)) {
          throw new BadInputException(
              place(value.origin())
                  + ": "
                  + path
                  + key
                  + " is a group of settings. Write it as "
                  + key
                  + " { ... }.");
        }
        refuseUnknown(inner, group, path + key + ".");
      } else if (value.valueType() == ConfigValueType.NULL) {
        throw new BadInputException(
            place(value.origin())
                + ": "
                + prefix
                + path
                + key
                + " is null. Give it a value, or leave it out.");
      }
    }
  }

  private static String place(ConfigOrigin origin) {
    return origin.description().replaceFirst(": (\\d+)(-\\d+)?$", ":$1");
  }

  /** A complaint about a setting. Its words go on from "the setting is this value, which...". */
  BadInputException bad(String key, String complaint) {
    ConfigValue value = config.getValue(key);
    String shown = value instanceof ConfigObject ? "a group" : String.valueOf(value.unwrapped());
    return new BadInputException(
        place(value.origin()) + ": " + prefix + key + " is " + shown + ", which " + complaint);
  }

  /** A complaint about settings that do not fit together, laid on the first that the user gave. */
  BadInputException clash(String complaint, String... keys) {
    return bad(
        Arrays.stream(keys)
            .filter(key -> config.getValue(key).origin().resource() == null)
            .findFirst()
            .orElse(keys[0]),
        complaint);
  }

  private <T> T read(String key, String wanted, Function<String, T> reader) {
    try {
      return reader.apply(key);
    } catch (ConfigException.WrongType | ConfigException.BadValue e) {
      throw bad(key, "is not " + wanted + ".");
    }
  }

  double number(String key, double least, double most) {
    double value =
        read(key, "a number. Write digits alone, with a point for decimals", config::getDouble);
    if (!(value >= least && value <= most)) {
      throw bad(
          key, "is out of range. Give a number from " + plain(least) + " to " + plain(most) + ".");
    }
    return value;
  }

  static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  int whole(String key, int least, int most) {
    double value = number(key, least, most);
    if (value != Math.rint(value)) {
      throw bad(key, "is not a whole number.");
    }
    return (int) value;
  }

  boolean flag(String key) {
    return read(key, "true or false", config::getBoolean);
  }

  <T> T choice(String key, Map<String, T> choices) {
    return chosen(key, read(key, "a word", config::getString), choices);
  }

  <T> List<T> choices(String key, Map<String, T> choices) {
    return read(key, "a list of words, such as [a, b]", config::getStringList).stream()
        .map(word -> chosen(key, word, choices))
        .toList();
  }

  private <T> T chosen(String key, String word, Map<String, T> choices) {
    T chosen = choices.get(word.toLowerCase(Locale.ROOT));
    if (chosen == null) {
      throw bad(
          key,
          "is not known. Choose from " + String.join(", ", new TreeSet<>(choices.keySet())) + ".");
    }
    return chosen;
  }

  /** A list of groups, each with exactly these settings. */
  List<Settings> groups(String key, String... names) {
    ConfigObject known =
        ConfigValueFactory.fromMap(
            Arrays.stream(names).collect(Collectors.toMap(name -> name, name -> 0)));
    List<Settings> groups = new ArrayList<>();
    for (ConfigObject object :
        read(key, "a list of groups, such as [{ ... }, { ... }]", config::getObjectList)) {
      var group = new Settings(object.toConfig(), key + ".");
      group.refuseUnknown(object, known, "");
      if (object.size() != names.length) {
        throw new BadInputException(
            place(object.origin())
                + ": each entry of "
                + key
                + " needs "
                + String.join(" and ", names)
                + ".");
      }
      groups.add(group);
    }
    return groups;
  }

  /** An include could fetch from the web, and would hide where a setting came from. */
  private record NoIncludes(Path file)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      throw new BadInputException(
          file,
          "it includes "
              + what
              + ", and includes are not supported. Put the settings in this file.");
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      return include(context, what);
    }
  }
}
