package shingo.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.files.settings.Flag;

/** Collects the flags that were given. They are checked with the scenario's own settings. */
final class Flags {
  private final List<Flag> flags = new ArrayList<>();

  Flags add(String name, String setting, @Nullable Object value) {
    return value == null ? this : add(new Flag(name, setting, value));
  }

  Flags add(Flag flag) {
    flags.add(flag);
    return this;
  }

  boolean sets(String setting) {
    return flags.stream().anyMatch(flag -> flag.setting().equals(setting));
  }

  Flags without(String setting) {
    flags.removeIf(flag -> flag.setting().equals(setting));
    return this;
  }

  /** The flags as they are written on a command line. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    for (Flag flag : flags) {
      if (flag.value() instanceof List<?> values) {
        values.forEach(value -> arguments.add(flag.name() + "=" + value));
      } else {
        arguments.add(flag.name() + (flag.value() instanceof Boolean ? "" : "=" + flag.value()));
      }
    }
    return arguments;
  }

  List<Flag> list() {
    return flags;
  }
}
