package shingo.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shingo.sim.scenario.Recipe;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

/** The scenario, and the flags that shape a grid's traffic. */
final class ScenarioOptions {
  @Parameters(
      arity = "0..1",
      paramLabel = "SCENARIO",
      description = "grid:RxC, FILE.conf or FILE.sumocfg (default: grid:3x3).")
  String name = "grid:3x3";

  @Option(
      names = "--flow",
      paramLabel = "N",
      description = "On a grid: vehicles an hour on each entry road (150).")
  @Nullable String flow;

  @Option(
      names = "--duration",
      paramLabel = "S",
      description = "On a grid: how long they keep coming (3600).")
  @Nullable String duration;

  @Option(names = "--step", paramLabel = "S", description = "On a grid: the simulation step (0.2).")
  @Nullable String step;

  Scenario load(Flags more, @Nullable String traci) {
    return Scenarios.load(name, with(more).list(), traci);
  }

  /** The same options again, for another process. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>(List.of(name));
    arguments.addAll(with(new Flags()).arguments());
    return arguments;
  }

  Recipe recipe(Flags more) {
    return Scenarios.recipe(name, with(more).list());
  }

  private Flags with(Flags more) {
    return more.add("--flow", "demand.flow", flow)
        .add("--duration", "demand.duration-s", duration)
        .add("--step", "step-s", step);
  }
}
