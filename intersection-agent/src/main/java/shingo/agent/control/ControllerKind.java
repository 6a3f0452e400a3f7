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
  /** The same, where some vehicles follow advice. */
  public ControllerKind advising() {
    return needs == Needs.NOTHING ? new ControllerKind(name, Needs.ADVISEES, factory) : this;
  }

  /** The messages that a controller depends on. */
  public enum Needs {
    NOTHING,
    /** It decides without them, but its agents hear vehicles to advise them. */
    ADVISEES,
    VEHICLES,
    VEHICLES_AND_NEIGHBOURS;

    /** Whether what its agents hear bears on their decisions. */
    public boolean decidesByEar() {
      return this == VEHICLES || this == VEHICLES_AND_NEIGHBOURS;
    }
  }
}
