package shingo.studies.jam.motorway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.files.settings.Flag;
import shingo.sim.scenario.Scenarios;
import shingo.studies.jam.TrajectoryMeasures;

class MotorwayRunTest {
  private static ClosedLoop loop(boolean inSumo, Flag... flags) {
    return ClosedLoop.run(
        new MotorwayRun.SetUp(
            MotorwayRun.SetUp.USUAL_PER_HOUR, 600, inSumo, Scenarios.conditions(List.of(flags))),
        1);
  }

  private static double slowSeconds(MotorwayRun.Result result) {
    return TrajectoryMeasures.of(result.trajectories()).slowSeconds()[1];
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wavesRunUpstreamAndOneOrderedCarEasesEach(boolean inSumo) {
    assumeTrue(
        !inSumo
            || Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(path -> Files.isExecutable(Path.of(path, "sumo"))),
        "SUMO is not installed");
    ClosedLoop loop = loop(inSumo);
    assertThat(loop.without().trajectories())
        .as("somebody is slowed 450 m before the merge")
        .anyMatch(way -> way.secondsAt(700) - way.secondsAt(680) > 20 / (50 / 3.6));
    assertThat(loop.with().orders()).isBetween(1, loop.with().waves());
    assertThat(slowSeconds(loop.with())).isLessThan(0.97 * slowSeconds(loop.without()));
    assertThat(loop.with().outcome().collisions()).isZero();
  }

  @Test
  void withNoRadioNobodyIsSlowed() {
    ClosedLoop loop = loop(false, new Flag("test", "radio.loss", 1));
    assertThat(loop.with().waves()).isPositive();
    assertThat(loop.with().outcome().trips()).isEqualTo(loop.without().outcome().trips());
  }
}
