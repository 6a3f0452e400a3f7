package shingo.agent.control;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;

/**
 * A named way of controlling signals.
 *
 * @param needs what its agents listen to; nothing else is sent to them
 * @param plugin for a user's own controller, what starts it for a run
 */
public record ControllerKind(
    String name,
    Needs needs,
    BiFunction<Site, AgentSettings, Controller> factory,
    @Nullable Plugin plugin) {
  /** A user's own code. */
  public interface Plugin {
    Session open(AgentSettings settings, long seed);
  }

  /** One run's use of a controller. Closing it ends whatever was started for the run. */
  public record Session(Function<Site, Controller> controllers, Runnable end)
      implements AutoCloseable {
    @Override
    public void close() {
      end.run();
    }
  }

  /** One of Shingo's own. */
  public ControllerKind(
      String name, Needs needs, BiFunction<Site, AgentSettings, Controller> factory) {
    this(name, needs, factory, null);
  }

  public Session open(AgentSettings settings, long seed) {
    return plugin == null
        ? new Session(site -> factory.apply(site, settings), () -> {})
        : plugin.open(settings, seed);
  }

  /** The same, with its controllers made by a session. */
  public ControllerKind in(Session session) {
    return new ControllerKind(
        name, needs, (site, settings) -> session.controllers().apply(site), plugin);
  }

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
    VEHICLES_AND_NEIGHBOURS,
    /** It may send its neighbours messages of its own, in place of ranks and forecasts. */
    VEHICLES_AND_MESSAGES;

    public boolean usesBackhaul() {
      return this == VEHICLES_AND_NEIGHBOURS || this == VEHICLES_AND_MESSAGES;
    }

    /** Whether what its agents hear bears on their decisions. */
    public boolean decidesByEar() {
      return this == VEHICLES || usesBackhaul();
    }
  }
}
