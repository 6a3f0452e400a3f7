package shingo.sim.result;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import shingo.agent.control.ControllerKind;
import shingo.road.signal.Signal;
import shingo.sim.world.Warning;

/** Says where the guard's maximum red, and not the controller, kept traffic moving. */
public final class OverruledWarning {
  /** The share of a run's maximum-red periods above which overruling is frequent. */
  private static final double FREQUENT_SHARE = 0.5;

  /** A short run has so few periods that fewer times than this would say nothing. */
  private static final int MIN_TIMES = 3;

  private static final int MAX_NAMED = 5;

  private OverruledWarning() {}

  /**
   * One warning, or none. A controller that listens to nobody cannot know who waits.
   *
   * @param periods the length of the run, divided by the maximum red
   */
  public static List<Warning> of(
      ControllerKind.Needs needs,
      List<Signal> signals,
      ToIntFunction<Signal> overruled,
      double periods) {
    List<Signal> frequent =
        signals.stream()
            .filter(signal -> overruled.applyAsInt(signal) >= MIN_TIMES)
            .filter(signal -> overruled.applyAsInt(signal) > FREQUENT_SHARE * periods)
            .toList();
    if (!needs.decidesByEar() || frequent.isEmpty()) {
      return List.of();
    }
    return List.of(
        Warning.of(
            "The guard often overruled the controller to keep the maximum red (see overruled), at "
                + names(frequent)
                + ". The controller leaves heads at red there, or hears too little to know that nobody waits."));
  }

  private static String names(List<Signal> signals) {
    return (signals.size() == 1 ? "signal " : "signals ")
        + signals.stream()
            .limit(MAX_NAMED)
            .map(signal -> '"' + signal.name() + '"')
            .collect(Collectors.joining(", "))
        + (signals.size() > MAX_NAMED ? " and " + (signals.size() - MAX_NAMED) + " more" : "");
  }
}
