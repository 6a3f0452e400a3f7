package shingo.files.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shingo.files.input.BadInputException;

/**
 * Lays flags over a file's settings. A flag names a plain setting, a key of one entry of a list
 * ({@code faults.0.share}), or any key of a group that the defaults leave empty.
 */
final class FlagOverrides {
  private static final Pattern IN_LIST = Pattern.compile("([a-z.-]+)\\.(\\d{1,9})\\.([a-z-]+)");

  private FlagOverrides() {}

  static Config apply(Config given, Config defaults, List<Flag> flags) {
    Config config = given;
    Map<String, String> givenBy = new HashMap<>();
    for (Flag flag : flags) {
      String other = givenBy.put(flag.setting(), flag.name());
      if (other != null && !other.equals(flag.name())) {
        throw new BadInputException(
            other + " and " + flag.name() + " both set " + flag.setting() + ". Leave one out.");
      }
      config = apply(config, defaults, flag);
    }
    return config;
  }

  private static Config apply(Config config, Config defaults, Flag flag) {
    String setting = flag.setting();
    ConfigValue value = ConfigValueFactory.fromAnyRef(flag.value(), flag.name());
    for (int dot = setting.indexOf('.'); dot >= 0; dot = setting.indexOf('.', dot + 1)) {
      String group = setting.substring(0, dot);
      if (defaults.hasPath(group) && takesAnyKey(defaults.getValue(group))) {
        return config.withValue(
            group + "." + ConfigUtil.quoteString(setting.substring(dot + 1)), value);
      }
    }
    Matcher entry = IN_LIST.matcher(setting);
    if (entry.matches()
        && config.hasPath(entry.group(1))
        && config.getValue(entry.group(1)) instanceof ConfigList list) {
      return config.withValue(entry.group(1), changed(list, entry, flag, value));
    }
    if (!config.hasPath(setting) || config.getValue(setting) instanceof ConfigObject) {
      throw new BadInputException(
          flag.name() + ": there is no setting " + setting + ". Check its spelling.");
    }
    return config.withValue(setting, value);
  }

  static boolean takesAnyKey(ConfigValue usual) {
    return usual instanceof ConfigObject group && group.isEmpty();
  }

  private static ConfigList changed(ConfigList list, Matcher entry, Flag flag, ConfigValue value) {
    int index = Integer.parseInt(entry.group(2));
    if (index >= list.size() || !(list.get(index) instanceof ConfigObject group)) {
      throw new BadInputException(
          flag.name()
              + ": "
              + entry.group(1)
              + " has no entry "
              + index
              + " to change. The list has "
              + list.size()
              + ", numbered from 0.");
    }
    List<ConfigValue> entries = new ArrayList<>(list);
    entries.set(index, group.withValue(entry.group(3), value));
    return ConfigValueFactory.fromIterable(entries, list.origin().description());
  }
}
