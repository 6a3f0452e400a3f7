package shingo.cli;

import java.util.Iterator;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;

/** The controllers' names, for help texts. */
final class ControllerNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return Controllers.ALL.stream().map(ControllerKind::name).iterator();
  }
}
