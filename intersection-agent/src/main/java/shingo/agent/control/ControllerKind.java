package shingo.agent.control;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;

/**
 * A named way of controlling signals.
 *
 * @param needs what its agents listen to; nothing else is sent to them
 * @param plugin for a user's own controller, what starts it for a run
 * @param label what results call it
 */
public record ControllerKind(
    String name,
    Needs needs,
    BiFunction<Site, AgentSettings, Controller> factory,
    @Nullable Plugin plugin,
    String label) {
  /** A user's own code. */
  public interface Plugin {
    Session open(AgentSettings settings, long seed);
  }

  /**
   * One run's use of a controller. Closing it ends whatever was started for the run.
   *
   * @param finish may be called before that, once the run is whole. It lets the controller save its
   *     work, and gives the warnings for the result
   */
  public record Session(
      Function<Site, Controller> controllers, Runnable end, Supplier<List<String>> finish)
      implements AutoCloseable {
    /** One that has nothing to warn of. */
    public Session(Function<Site, Controller> controllers, Runnable end) {
      this(controllers, end, List::of);
    }

    @Override
    public void close() {
      end.run();
    }
  }

  /** One that results call by its name. */
  public ControllerKind(
      String name,
      Needs needs,
      BiFunction<Site, AgentSettings, Controller> factory,
      @Nullable Plugin plugin) {
    this(name, needs, factory, plugin, name);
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
        name, needs, (site, settings) -> session.controllers().apply(site), plugin, label);
  }

  public ControllerKind labelled(String other) {
    return new ControllerKind(name, needs, factory, plugin, other);
  }

  /** The same, where some vehicles follow advice. */
  public ControllerKind advising() {
    return needs == Needs.NOTHING
        ? new ControllerKind(name, Needs.ADVISEES, factory, null, label)
        : this;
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
