package shingo.roadside.radio;

import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.roadside.j2735.Spat;

/** Between a head's light and its state in a SPaT. */
public final class MovementPhaseStates {
  private MovementPhaseStates() {}

  static Spat.State of(Light light, boolean hadPriority) {
    return switch (light) {
      case RED -> Spat.State.STOP_AND_REMAIN;
      case RED_AMBER -> Spat.State.PRE_MOVEMENT;
      case AMBER -> hadPriority ? Spat.State.PROTECTED_CLEARANCE : Spat.State.PERMISSIVE_CLEARANCE;
      case STOP_THEN_GO -> Spat.State.STOP_THEN_PROCEED;
      case PERMITTED -> Spat.State.PERMISSIVE_MOVEMENT_ALLOWED;
      case PROTECTED -> Spat.State.PROTECTED_MOVEMENT_ALLOWED;
      case BLINKING -> Spat.State.CAUTION_CONFLICTING_TRAFFIC;
      case DARK -> Spat.State.DARK;
    };
  }

  /** The lights that a SPaT shows, in the order of its groups. One that is unavailable is red. */
  public static Lights lights(Spat.Intersection spat) {
    return Lights.of(
        spat.groups().stream()
            .map(group -> light(group.events().get(0).state()))
            .toArray(Light[]::new));
  }

  private static Light light(Spat.State state) {
    for (Light light : Light.values()) {
      if (of(light, true) == state || of(light, false) == state) {
        return light;
      }
    }
    return Light.RED;
  }
}
