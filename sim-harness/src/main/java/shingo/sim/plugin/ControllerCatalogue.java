package shingo.sim.plugin;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.PluginSettings;

/** Shingo's own controllers, those in the jars that {@code SHINGO_PLUGINS} lists, and programs. */
public final class ControllerCatalogue {
  public static final String VARIABLE = "SHINGO_PLUGINS";

  private static @Nullable List<ControllerKind> all;

  private ControllerCatalogue() {}

  public static synchronized List<ControllerKind> all() {
    if (all == null) {
      String paths = System.getenv(VARIABLE);
      all = paths == null ? Controllers.ALL : Plugins.addedTo(Controllers.ALL, paths);
    }
    return all;
  }

  public static ControllerKind named(String name) {
    return name.startsWith(ExecCommand.PREFIX)
        ? ExecPlugin.kind(name)
        : Controllers.named(name, all());
  }

  /**
   * The files that a user's controller is made of: its jars or its command's, and its parameters'.
   */
  public static List<Path> files(ControllerKind kind, PluginSettings settings) {
    if (kind.plugin() == null) {
      return List.of();
    }
    Stream<String> own =
        kind.name().startsWith(ExecCommand.PREFIX)
            ? ExecCommand.parse(kind.name()).words().stream()
                .map(word -> word.replaceFirst("^--?[\\w-]+=", ""))
            : Plugins.jars(System.getenv().getOrDefault(VARIABLE, "")).map(Path::toString);
    return Stream.concat(own, settings.params().values().stream())
        .filter(ControllerCatalogue::namesFile)
        .map(Path::of)
        .toList();
  }

  private static boolean namesFile(String word) {
    try {
      return Files.isRegularFile(Path.of(word)) && Files.isReadable(Path.of(word));
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
