package shingo.agent.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StopLineDetectorTest {
  private final StopLineDetector detector = new StopLineDetector();
  private final LaneState lane = new LaneState();

  private void tick(boolean occupied, boolean green) {
    lane.arrive(1, green ? 1 : 0);
    detector.update(occupied, 1, green, 0.1);
    detector.weigh(lane, green, 1);
  }

  @Test
  void aDetectorAtRedTellsWhetherAnybodyWaits() {
    lane.arrive(10, 0);
    IntStream.range(0, 3).forEach(second -> tick(false, false));
    assertThat(1 - lane.queue().chance(0)).isLessThan(0.01);

    IntStream.range(0, 3).forEach(second -> tick(true, false));
    assertThat(1 - lane.queue().chance(0)).isGreaterThan(0.99);
  }

  @Test
  void aDetectorThatIsCoveredAfterEveryGreenShowsAFlowThatExplainsIt() {
    for (int second = 0; second < 5 * 40; second++) {
      boolean green = second % 40 < 10;
      lane.depart(green && second % 2 == 1 ? 1 : 0);
      tick(true, green);
    }

    assertThat(lane.flow().mean()).as("five leave in every 40 s").isGreaterThan(5 / 40.0);
  }

  @Test
  void aDetectorThatStaysFreeShowsALowFlow() {
    IntStream.range(0, 100).forEach(second -> tick(false, false));

    assertThat(lane.flow().mean()).isLessThan(0.03);
    assertThat(detector.gappedOut()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"true,80,false", "true,100,true", "false,110,false", "false,130,true"})
  void aDetectorThatNeverChangesIsSetAside(boolean occupied, int seconds, boolean faulty) {
    IntStream.range(0, seconds).forEach(second -> detector.update(occupied, 1, true, 0.1));
    assertThat(detector.faulty()).isEqualTo(faulty);

    detector.update(!occupied, 1, true, 0.1);
    assertThat(detector.faulty()).isFalse();
  }
}
