package shingo.sim.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.files.settings.Flag;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.spi.ControllerProvider;
import shingo.testing.Slow;

class ExamplesTest {
  private static final Path SOURCE = Path.of("../examples/back-pressure/src/main");

  @TempDir Path classes;

  @Test
  @Slow
  void backPressureDecidesAlikeInJavaAndInPythonAndBeatsTheFixedPlan() throws IOException {
    String file = SOURCE.resolve("java/example/BackPressure.java").toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", classes.toString(), file))
        .isZero();
    URL[] path = {classes.toUri().toURL(), SOURCE.resolve("resources").toUri().toURL()};
    Scenario scenario =
        Scenarios.load(
            "grid:2x2",
            List.of(
                new Flag("test", "demand.duration-s", 200),
                new Flag("test", "demand.flow", 400),
                new Flag("test", "radio.loss", 0.2)),
            null);

    try (var loader = new URLClassLoader(path, getClass().getClassLoader());
        var simulator = new Simulator(2)) {
      List<ControllerKind> kinds =
          List.of(
              JarPlugin.kind(
                  ServiceLoader.load(ControllerProvider.class, loader).findFirst().orElseThrow()),
              ControllerCatalogue.named("exec:python3 ../examples/python/back_pressure.py"),
              Controllers.named("fixed"));
      List<RunResult> runs =
          simulator.runAll(RunSpec.each(scenario, kinds, List.of(1L)), share -> {});

      assertThat(runs.get(0).traceHash()).isEqualTo(runs.get(1).traceHash());
      assertThat(runs.get(0).figures().get(Figure.DELAY))
          .isLessThan(runs.get(2).figures().get(Figure.DELAY));
    }
  }
}
