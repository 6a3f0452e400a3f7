package shingo.cli;

import java.util.Iterator;
import java.util.List;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;

/** The controllers' names, for help texts and for {@code --controllers}. */
final class ControllerNames implements Iterable<String> {
  static List<ControllerKind> kinds(List<String> names) {
    return OutputOptions.distinct("--controllers", names).stream().map(Controllers::named).toList();
  }

  @Override
  public Iterator<String> iterator() {
    return Controllers.ALL.stream().map(ControllerKind::name).iterator();
  }
}
