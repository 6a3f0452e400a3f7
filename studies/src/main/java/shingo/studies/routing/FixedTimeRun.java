package shingo.studies.routing;

import java.util.List;
import shingo.files.input.RunFailedException;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.sim.micro.GridWorld;
import shingo.sim.scenario.Scenario;
import shingo.sim.world.Trip;

/**
 * Drives a grid under its own plans with no agents, guards or audit. The trips are those of a whole
 * run under {@code fixed}.
 */
final class FixedTimeRun {
  private FixedTimeRun() {}

  static double travelSeconds(Scenario scenario, long seed, RoadTimes times) {
    List<Signal> signals = scenario.map().signals();
    long[] changesAtMs = new long[signals.size()];
    try (GridWorld world = ((Scenario.OnGrid) scenario.source()).open(seed)) {
      while (!world.over()) {
        if (Thread.currentThread().isInterrupted()) {
          throw new RunFailedException("the run was interrupted.");
        }
        long nowMs = world.nowMs();
        for (int signal = 0; signal < changesAtMs.length; signal++) {
          if (nowMs >= changesAtMs[signal]) {
            Program program = signals.get(signal).program();
            Program.Moment moment = program.at(nowMs);
            world.show(signal, program.step(moment.step()).lights());
            changesAtMs[signal] = nowMs + moment.leftMs();
          }
        }
        look(world, false, times);
        while (world.nowMs() < nowMs + 1000) {
          world.step();
        }
      }
      look(world, true, times);
      return world.finish().trips().stream().mapToDouble(Trip::travelSeconds).average().orElse(0);
    }
  }

  private static void look(GridWorld world, boolean atAll, RoadTimes times) {
    times.advanceTo((int) (world.nowMs() / 1000));
    world.routeProgress(atAll, times::see);
  }
}
