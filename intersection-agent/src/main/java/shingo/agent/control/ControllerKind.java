package shingo.agent.control;

import java.util.function.BiFunction;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;

/**
 * A named way of controlling signals.
 *
 * @param needs what its agents listen to; nothing else is sent to them
 */
public record ControllerKind(
    String name, Needs needs, BiFunction<Site, AgentSettings, Controller> factory) {
  /** The messages that a controller depends on. */
  public enum Needs {
    NOTHING,
    VEHICLES,
    VEHICLES_AND_NEIGHBOURS
  }
}
