package shingo.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import shingo.road.signal.Program;
import shingo.sim.scenario.Scenario;
import shingo.sim.world.World;

/** One step of all vehicles on a 10×10 grid under its fixed plan. */
public class StepBenchmark extends BenchmarkDefaults {
  private static final int FILL_MS = 900_000;

  private final Scenario scenario = Grids.of(10, 200, 7 * 86_400);
  private final Program program = scenario.map().signal(0).program();
  private World world = scenario.source().open(1);
  private long changeMs;

  @Setup(Level.Iteration)
  public void fill() {
    world = scenario.source().open(1);
    changeMs = 0;
    while (world.nowMs() < FILL_MS) {
      step();
    }
  }

  @Benchmark
  public void step() {
    if (world.nowMs() >= changeMs) {
      Program.Moment moment = program.at(world.nowMs());
      changeMs = world.nowMs() + moment.leftMs();
      for (int signal = 0; signal < scenario.map().signals().size(); signal++) {
        world.show(signal, program.step(moment.step()).lights());
      }
    }
    world.step();
  }
}
