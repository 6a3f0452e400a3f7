package shingo.agent.coordination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.MODEL;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.proto.Coordination.Slot;

/** The signal is at an offset of 0. Its minimum greens and intergreens take 22 s. */
class TransitionTest {
  @ParameterizedTest
  @CsvSource({
    "100,  0,   0,  0",
    "100, 20,  80, -20",
    "100, 80,  80,  20",
    "100, 45, 180, -45",
    // With nothing to spare it waits, though that is the longer way.
    " 22, 20,  80, -20"
  })
  void anOffsetIsReachedTheQuickerWayRound(int cycle, int offset, int takes, int gainedSeconds) {
    double[] phases =
        new Transition()
            .ahead(Splits.ofOwnPlan(MODEL, cycle, 1), new Slot(cycle, offset, true), 0, 400);
    assertThat(phases[takes] * cycle - takes).isCloseTo(gainedSeconds, within(1e-3));
    assertThat(phases[400] * cycle - 400).isCloseTo(gainedSeconds, within(1e-3));
    assertThat(IntStream.range(0, 400).mapToDouble(i -> (phases[i + 1] - phases[i]) * cycle))
        .allSatisfy(pace -> assertThat(pace).isBetween(0.749, 1.251));
  }
}
