package shingo.studies.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import shingo.agent.Controllers;
import shingo.files.settings.Flag;
import shingo.report.page.ReplayRecorder;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

/**
 * What a paper's experiments are run with: the simulator, and the user's choices.
 *
 * @param flags apply to each of its scenarios
 */
public record ExperimentContext(
    Simulator simulator,
    List<Long> seeds,
    List<Flag> flags,
    ReplayRecorder recorder,
    DoubleConsumer progress) {
  /** A scenario with the experiment's own settings, and then the user's. */
  public Scenario scenario(String grid, Map<String, Object> settings) {
    List<Flag> all = new ArrayList<>(flags);
    settings.forEach(
        (setting, value) -> {
          if (flags.stream().noneMatch(flag -> flag.setting().equals(setting))) {
            all.add(new Flag("the experiment", setting, value));
          }
        });
    return Scenarios.load(grid, all, null);
  }

  /** How long vehicles come, unless the user has said. */
  int durationSeconds(int usual) {
    return (int)
        (((Scenario.OnGrid) scenario("grid:1x1", Map.of("demand.duration-s", usual)).source())
                .demand()
                .durationMs()
            / 1000);
  }

  List<RunSpec> specs(Scenario scenario, List<String> controllers) {
    return RunSpec.each(scenario, controllers.stream().map(Controllers::named).toList(), seeds);
  }
}
