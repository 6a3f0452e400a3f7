package shingo.sim.scenario;

import shingo.files.settings.Settings;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;

/** Which signals' agents read stop-line detectors. */
public enum Detection {
  NONE,
  /** Those whose own plan is actuated, and so has detectors already. */
  ACTUATED,
  ALL;

  static Detection read(Settings settings) {
    boolean actuated = settings.flag("control.actuated-detectors");
    return settings.flag("control.detectors") ? ALL : actuated ? ACTUATED : NONE;
  }

  public boolean at(Signal signal) {
    return this == ALL || (this == ACTUATED && signal.control().actuated());
  }

  public boolean anywhereOn(RoadMap map) {
    return map.signals().stream().anyMatch(this::at);
  }
}
