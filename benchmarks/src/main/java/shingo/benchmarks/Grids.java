package shingo.benchmarks;

import java.util.List;
import shingo.files.settings.Flag;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

/** The square grids that are measured. */
final class Grids {
  private Grids() {}

  static Scenario of(int side, int flowPerHour, int durationSeconds) {
    return Scenarios.load(
        "grid:" + side + "x" + side,
        List.of(
            new Flag("--flow", "demand.flow", Integer.toString(flowPerHour)),
            new Flag("--duration", "demand.duration-s", Integer.toString(durationSeconds))),
        null);
  }
}
