package shingo.files.settings;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;

/**
 * Settings from flags, a file and the defaults. Every complaint names where the value came from.
 */
public final class Settings {
  private static final int LIMIT_MIB = 1;
  private static final int VERSION = 1;

  private final Config config;
  private final String prefix;

  private Settings(Config config, String prefix) {
    this.config = config;
    this.prefix = prefix;
  }

  /** Reads a file whose settings and defaults are in the resource with this full name. */
  public static Settings of(Path file, String defaultsResource) {
    return of(file, defaultsResource, List.of());
  }

  public static Settings of(@Nullable Path file, String defaultsResource, List<Flag> flags) {
    Config config = defaults(defaultsResource);
    if (file != null) {
      String text = InputFile.text(file, LIMIT_MIB);
      if (text.isBlank()) {
        throw new BadInputException(
            file, "the file is empty. Save it again, or write `version = 1` for the defaults.");
      }
      var given = new Settings(Hocon.parse(text, file.toString()), "");
      if (given.config.hasPath("version")
          && given.number("version", 1, Double.MAX_VALUE) > VERSION) {
        throw given.bad(
            "version", "is newer than this release reads (" + VERSION + "). Upgrade Shingo.");
      }
      given.refuseUnknown(given.config.root(), config.root(), "");
      config = given.config.withFallback(config);
    }
    return new Settings(FlagOverrides.apply(config, defaults(defaultsResource), flags), "");
  }

  private static Config defaults(String resource) {
    return ConfigFactory.parseResources(Settings.class, "/" + resource);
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
        if (!FlagOverrides.takesAnyKey(group)) {
          refuseUnknown(inner, group, path + key + ".");
        }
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
  public BadInputException bad(String key, String complaint) {
    ConfigValue value = config.getValue(key);
    String shown = value instanceof ConfigObject ? "a group" : String.valueOf(value.unwrapped());
    return new BadInputException(
        place(value.origin()) + ": " + prefix + key + " is " + shown + ", which " + complaint);
  }

  /** A complaint about this group as a whole. */
  public BadInputException bad(String complaint) {
    return new BadInputException(place(config.origin()) + ": " + complaint);
  }

  /** A complaint about settings that do not fit together, laid on the first that the user gave. */
  public BadInputException clash(String complaint, String... keys) {
    return bad(Arrays.stream(keys).filter(this::given).findFirst().orElse(keys[0]), complaint);
  }

  /** Whether a file or a flag has set it, even if to its default. */
  public boolean given(String key) {
    return config.getValue(key).origin().resource() == null;
  }

  private <T> T read(String key, String wanted, Function<String, T> reader) {
    try {
      return reader.apply(key);
    } catch (ConfigException.WrongType | ConfigException.BadValue e) {
      throw bad(key, "is not " + wanted + ".");
    }
  }

  public double number(String key, double least, double most) {
    double value =
        read(key, "a number. Write digits alone, with a point for decimals", config::getDouble);
    if (!(value >= least && value <= most)) {
      throw bad(
          key, "is out of range. Give a number from " + plain(least) + " to " + plain(most) + ".");
    }
    String written = config.getString(key);
    if (most >= value * 1000 && written.matches("[1-9]\\d{0,2}\\.\\d\\d0")) {
      SettingsWarnings.give(
          place(config.getValue(key).origin())
              + ": "
              + prefix
              + key
              + " is "
              + written
              + ", which is read as "
              + plain(value)
              + ". If the point groups thousands, write "
              + written.replace(".", "")
              + ".");
    }
    return value;
  }

  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  public int whole(String key, int least, int most) {
    double value = number(key, least, most);
    if (value != Math.rint(value)) {
      throw bad(key, "is not a whole number.");
    }
    return (int) value;
  }

  public boolean has(String key) {
    return config.hasPath(key);
  }

  public boolean flag(String key) {
    return switch (read(key, "true or false", config::getString).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw bad(key, "is not true or false.");
    };
  }

  public <T> T choice(String key, Map<String, T> choices) {
    return chosen(key, read(key, "a word", config::getString), choices);
  }

  public <T> List<T> choices(String key, Map<String, T> choices) {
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

  public String text(String key) {
    return read(key, "text", config::getString);
  }

  /** The values of a group that takes any key. The keys of inner groups are joined by dots. */
  public Map<String, String> texts(String key) {
    var group = new Settings(config.getConfig(key), prefix + key + ".");
    Map<String, String> texts = new HashMap<>();
    for (Map.Entry<String, ConfigValue> one : group.config.entrySet()) {
      texts.put(String.join(".", ConfigUtil.splitPath(one.getKey())), group.text(one.getKey()));
    }
    return texts;
  }

  public List<String> words(String key) {
    return read(key, "a list, such as [a, b]", config::getStringList);
  }

  /** A list of lists. An inner one may also be one text with commas, as a flag gives it. */
  public List<List<String>> wordLists(String key) {
    return read(key, "a list of lists, such as [[a, b], [c, d]]", config::getList).stream()
        .map(
            value ->
                value instanceof ConfigList
                    ? new Settings(value.atPath(key), prefix).words(key)
                    : Arrays.stream(String.valueOf(value.unwrapped()).split(",", -1))
                        .map(String::strip)
                        .toList())
        .toList();
  }

  public List<Integer> wholes(String key, int least, int most) {
    return wholes(key, read(key, "a list, such as [1, 2]", config::getList), least, most);
  }

  public List<List<Integer>> wholeLists(String key, int least, int most) {
    String wanted = "a list of lists, such as [[1, 2], [3]]";
    List<List<Integer>> lists = new ArrayList<>();
    for (ConfigValue value : read(key, wanted, config::getList)) {
      if (!(value instanceof ConfigList inner)) {
        throw bad(key, "is not " + wanted + ".");
      }
      lists.add(wholes(key, inner, least, most));
    }
    return lists;
  }

  private List<Integer> wholes(String key, ConfigList list, int least, int most) {
    return list.stream()
        .map(value -> new Settings(value.atPath(key), prefix).whole(key, least, most))
        .toList();
  }

  /** The entries of a list of groups, as they were written. */
  public List<? extends ConfigObject> entries(String key) {
    return read(key, "a list of groups, such as [{ ... }, { ... }]", config::getObjectList);
  }

  /** A list of groups, each with exactly these settings. With no names, nothing is checked. */
  public List<Settings> groups(String key, String... names) {
    return names.length > 0
        ? groups(key, Map.of(), names)
        : entries(key).stream()
            .map(entry -> new Settings(entry.toConfig(), prefix + key + "."))
            .toList();
  }

  /** A list of groups, each with the required settings, and any of those that have a default. */
  public List<Settings> groups(String key, Map<String, Object> defaults, String... required) {
    return groups(key).stream().map(group -> group.completed(defaults, List.of(required))).toList();
  }

  /** This group with its defaults. It must have the required settings, and no others. */
  public Settings completed(Map<String, Object> defaults, List<String> required) {
    Map<String, Object> known = new HashMap<>(defaults);
    required.forEach(name -> known.put(name, 0));
    refuseUnknown(config.root(), ConfigValueFactory.fromMap(known), "");
    require(required.toArray(String[]::new));
    return new Settings(config.withFallback(ConfigValueFactory.fromMap(defaults)), prefix);
  }

  public void require(String... keys) {
    if (!Arrays.stream(keys).allMatch(config::hasPath)) {
      String list = prefix.substring(0, prefix.length() - 1);
      throw bad("this entry of " + list + " needs " + String.join(" and ", keys) + ".");
    }
  }

  /** Every setting, as text that {@link #ofRendered} reads. */
  public String render() {
    return config.root().render(ConfigRenderOptions.concise());
  }

  public static Settings ofRendered(String text, String defaultsResource) {
    return new Settings(
        Hocon.parseJson(text, "the run's settings").withFallback(defaults(defaultsResource)), "");
  }

  /** The constants of an enum by their lower-case names, for {@link #choice}. */
  public static <E extends Enum<E>> Map<String, E> named(E[] values) {
    return Arrays.stream(values).collect(Collectors.toMap(Settings::word, value -> value));
  }

  /** How files, flags and results spell a value: its name in lower case, with hyphens. */
  public static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Every setting by its full name. One that a flag gave as text has the type of its default. */
  public Map<String, Object> values(String defaultsResource) {
    Config defaults = defaults(defaultsResource);
    Map<String, Object> values = new TreeMap<>();
    for (Map.Entry<String, ConfigValue> entry : config.entrySet()) {
      String key = entry.getKey();
      ConfigValueType type =
          defaults.hasPath(key) ? defaults.getValue(key).valueType() : ConfigValueType.STRING;
      values.put(
          key,
          switch (type) {
            case NUMBER -> read(key, "a number", config::getNumber);
            case BOOLEAN -> flag(key);
            default -> entry.getValue().unwrapped();
          });
    }
    return values;
  }
}
