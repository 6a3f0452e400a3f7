package shingo.cli;

import java.util.Iterator;
import java.util.List;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.sim.plugin.ControllerCatalogue;

/**
 * The names of Shingo's own controllers, for help texts, and the reading of {@code --controllers}.
 */
final class ControllerNames implements Iterable<String> {
  static List<ControllerKind> kinds(List<String> names) {
    return OutputOptions.distinct("--controllers", names).stream()
        .map(ControllerCatalogue::named)
        .toList();
  }

  @Override
  public Iterator<String> iterator() {
    return Controllers.ALL.stream().map(ControllerKind::name).iterator();
  }
}
