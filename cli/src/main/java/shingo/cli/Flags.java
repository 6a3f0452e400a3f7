package shingo.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.sim.scenario.Flag;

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

  List<Flag> list() {
    return flags;
  }
}
