package shingo.cli;

import shingo.agent.control.ControllerKind;
import shingo.agent.Controllers;
import java.util.Iterator;

/** The controllers' names, for help texts. */
final class ControllerNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() { return Controllers.ALL.stream().map(ControllerKind::name).iterator(); }
}
