package shingo.sim.result;

import java.util.List;
import shingo.agent.control.ControllerKind;
import shingo.sim.world.Warning;

/**
 * Says when a result is mostly that of the map's own plan, and not of the controller that it names.
 */
public final class FallbackWarning {
  private static final double DOMINANT_SHARE = 0.5;

  private FallbackWarning() {}

  /** One warning, or none. A controller that listens to nobody is meant to run a fixed plan. */
  public static List<Warning> of(ControllerKind controller, double fallbackShare) {
    return controller.needs().decidesByEar() && fallbackShare > DOMINANT_SHARE
        ? List.of(
            Warning.of(
                "The signals ran the map's own plan for most of the time (see fallback_share), so the figures say little about the controller."))
        : List.of();
  }
}
