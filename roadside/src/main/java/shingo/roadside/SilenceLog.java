package shingo.roadside;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Logs once that something has gone silent, and once that it is back. */
final class SilenceLog {
  private final Consumer<String> log;
  private final Set<String> silent = new HashSet<>();

  SilenceLog(Consumer<String> log) {
    this.log = log;
  }

  /** The name starts a sentence. */
  void update(String name, boolean heard) {
    if (heard ? silent.remove(name) : silent.add(name)) {
      log.accept(name + (heard ? " is heard again." : " is silent."));
    }
  }
}
