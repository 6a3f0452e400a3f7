package shingo.sim.traci;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import shingo.road.sumo.SumoConfig;
import shingo.road.sumo.SumoDemand;

/**
 * Ends the demand at the user's cutoff, or else at SUMO's own end, which SUMO disregards while it
 * has a client. Whoever was due by then still enters. No other vehicle does, so that only the
 * draining goes on.
 *
 * <p>People whom SUMO has read ahead cannot be stopped from setting out, and one who is removed
 * leaves a false walk in the user's outputs. So they walk, and are not counted.
 */
final class DemandCutoff {
  private final Connection connection;
  private final SumoConfig config;
  private final long endMs;

  /** SUMO reads its route files ahead, so these may be due after the end. */
  private final Set<String> loaded = new LinkedHashSet<>();

  private boolean done;

  /** A SUMO that somebody else started may have been given a later end than its file's. */
  DemandCutoff(Connection connection, SumoConfig config) {
    this.connection = connection;
    this.config = config;
    double endSeconds =
        connection.ask(new Request().get(Traci.GET_SIMULATION, Traci.END, "")).got().number();
    endMs =
        config.cutoffMs().orElse(endSeconds < 0 ? Long.MAX_VALUE : Math.round(endSeconds * 1000));
  }

  boolean done() {
    return done;
  }

  /** Takes in a step, and gives it without those who came too late. */
  SumoStep apply(SumoStep step, Predicate<String> wasDue) {
    if (done) {
      remove(
          Stream.concat(step.departed().stream(), step.pending().stream())
              .filter(wasDue.negate())
              .toList());

      return step.only(wasDue);
    }
    if (endMs != Long.MAX_VALUE) {
      loaded.addAll(step.loaded());
      step.departed().forEach(loaded::remove);
    }
    if (step.nowMs() >= endMs) {
      done = true;
      step.pending().forEach(loaded::remove);
      // A scale of 0 stops the flows, and discards what SUMO reads from here on.
      connection.ask(new Request().set(Traci.SET_SIMULATION, Traci.SCALE, "", 0.0)).ok();
      // SUMO goes on pointing at a triggered vehicle that is removed before it has set out.
      Set<String> triggered = loaded.isEmpty() ? Set.of() : SumoDemand.triggered(config);
      loaded.removeIf(
          name ->
              triggered.contains(name) || triggered.contains(name.replaceFirst("\\.\\d+$", "")));
      remove(loaded);
    }
    return step;
  }

  /** SUMO may have discarded any of them already, so a refusal is no failure. */
  private void remove(Collection<String> names) {
    if (!names.isEmpty()) {
      var request = new Request();
      names.forEach(request::removeVehicle);
      connection.ask(request);
    }
  }
}
