package shingo.sim.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class EstimateTest {
  private static Summary delays(double... bySeed) {
    return new Summary(
        Arrays.stream(bySeed)
            .mapToObj(
                delay ->
                    new RunResult(
                        "",
                        "",
                        0,
                        "",
                        "",
                        new Figures(figure -> delay),
                        OptionalDouble.empty(),
                        List.of(),
                        "",
                        List.of(),
                        new BitSet(),
                        List.of(),
                        List.of(),
                        new EstimationScore(),
                        List.of(),
                        List.of(),
                        new int[0]))
            .toList());
  }

  @Test
  void aSavingThatIsTheSameShareInEverySeedIsCertain() {
    Estimate change =
        Estimate.change(delays(5, 10, 50), delays(10, 20, 100), Figure.DELAY).orElseThrow();
    assertThat(change.value()).isCloseTo(-0.5, within(1e-9));
    assertThat(change.half().orElseThrow()).isCloseTo(0, within(1e-9));
  }

  @Test
  void againstASteadyBaselineTheIntervalIsStudents() {
    Estimate change =
        Estimate.change(delays(8, 9, 10), delays(10, 10, 10), Figure.DELAY).orElseThrow();
    assertThat(change.half().orElseThrow()).isCloseTo(4.3027 * 0.1 / Math.sqrt(3), within(1e-4));
    assertThat(change.clear()).isFalse();
  }

  @Test
  void oneSeedWithFewVehiclesHasNoIntervalAndNothingIsAShareOfNought() {
    assertThat(Estimate.mean(delays(8), Figure.DELAY).half()).isEmpty();
    assertThat(Estimate.change(delays(8), delays(0), Figure.DELAY)).isEmpty();
  }
}
