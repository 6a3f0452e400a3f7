package shingo.files.settings;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Gathers the warnings about settings and imported files that were read all the same. A command
 * opens one on its thread, so that every kind of settings file is covered without its reader
 * passing them up.
 */
public final class SettingsWarnings implements AutoCloseable {
  private static final ThreadLocal<SettingsWarnings> OPEN = new ThreadLocal<>();

  private final Consumer<String> listener;
  private final Set<String> given = new LinkedHashSet<>();

  private SettingsWarnings(Consumer<String> listener) {
    this.listener = listener;
  }

  /** Tells the listener of each warning once, until this is closed. */
  public static SettingsWarnings open(Consumer<String> listener) {
    var warnings = new SettingsWarnings(listener);
    OPEN.set(warnings);
    return warnings;
  }

  /** Those that this thread has given since it opened one. */
  public static List<String> given() {
    SettingsWarnings open = OPEN.get();
    return open == null ? List.of() : List.copyOf(open.given);
  }

  public static void give(String text) {
    SettingsWarnings open = OPEN.get();
    if (open != null && open.given.add(text)) {
      open.listener.accept(text);
    }
  }

  @Override
  public void close() {
    OPEN.remove();
  }
}
