package shingo.agent.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.site.TrafficParameters;

class SaturationFlowEstimatorTest {
  private final SaturationFlowEstimator lane = new SaturationFlowEstimator();

  @Test
  void itLearnsTheHeadwayAndTheStartUpOfQueuesThatAreHeardWhole() {
    for (int green = 0; green < 150 * 90; green += 90) {
      for (int place = 0; place < 4; place++) {
        lane.passed(green + 2 + 2.4 * place, green, true);
      }
      lane.passed(green + 30, green, true);
    }

    assertThat(lane.headwaySeconds()).as("a straggler is no sample").isCloseTo(2.4, within(0.01));
    assertThat(lane.startUpSeconds())
        .as("2 s, and 0.5 s for crossing slowly")
        .isCloseTo(2.5, within(0.02));
  }

  @Test
  void itLearnsTheHeadwayFromTheGreenThatSingleProbesNeed() {
    IntStream.range(0, 100).forEach(probe -> lane.probeLeft(8, 7.5 * 2.6));

    assertThat(lane.headwaySeconds()).isCloseTo(2.6, within(0.1));
  }

  @Test
  void anImplausibleMemoryIsNotRestored() {
    lane.restore(0.2, 1);
    lane.restore(2.5, 60);

    assertThat(lane.headwaySeconds()).isEqualTo(TrafficParameters.HEADWAY_SECONDS);
  }
}
