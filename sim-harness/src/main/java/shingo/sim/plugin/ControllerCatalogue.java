package shingo.sim.plugin;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;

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
}
