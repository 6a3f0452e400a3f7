package shingo.benchmarks.soak;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.cli.Main;
import shingo.files.settings.Flag;
import shingo.report.Json;
import shingo.road.signal.Lights;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.SignalledWorld;
import shingo.sim.harness.Simulator;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.sim.world.World;

/** The real program, but for a bug on each of four grids. */
public final class PlantedShingo {
  static final String CRASHES = "grid:1x2";
  static final String AGENT_FAILS = "grid:1x3";
  static final String UNSAFE = "grid:1x4";
  static final String HANGS = "grid:1x5";

  private PlantedShingo() {}

  public static void main(String[] args) throws InterruptedException {
    switch (args.length > 1 ? args[1] : "") {
      case CRASHES -> throw new IllegalStateException("planted crash");
      case AGENT_FAILS -> end(withBrokenAgents(), 0);
      case UNSAFE -> end(withEveryHeadGreen(), 1);
      case HANGS -> new CountDownLatch(1).await();
      default -> Main.main(args);
    }
  }

  private static void end(RunResult run, int status) {
    System.out.println(Json.of(run));
    System.exit(status);
  }

  private static Scenario scenario(String grid) {
    return Scenarios.load(grid, List.of(new Flag("test", "demand.duration-s", 20)), null);
  }

  private static RunResult withBrokenAgents() {
    var broken =
        new ControllerKind(
            "broken",
            ControllerKind.Needs.NOTHING,
            (site, settings) -> {
              throw new IllegalStateException("planted failure");
            });
    try (var simulator = new Simulator(1)) {
      return simulator.run(new RunSpec(scenario(AGENT_FAILS), broken, 1, false), share -> {});
    }
  }

  private static RunResult withEveryHeadGreen() {
    var spec = new RunSpec(scenario(UNSAFE), Controllers.named("fixed"), 1, false);
    try (World world = spec.scenario().source().open(spec.seed())) {
      var street = new SignalledWorld(spec, world, System.nanoTime());
      street.advance(
          (signal, nowMs) -> new Lights("G".repeat(street.lights(signal).letters().length())));
      return street.finish();
    }
  }
}
