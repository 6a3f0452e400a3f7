package shingo.agent.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import shingo.road.StatelessRandom;

class CycleProgramTest {
  @Property(tries = 300, seed = "1")
  void theProgramFindsWhatBruteForceFinds(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int stages = random.nextInt(1, 5);
    int[] least = random.ints(stages, 1, 4).toArray();
    int[] clearance = random.ints(stages, 0, 3).toArray();
    int span = Arrays.stream(least).sum() + Arrays.stream(clearance).sum() + random.nextInt(12);
    CycleProgram.StageCost cost =
        (stage, start, green) -> StatelessRandom.of(seed, stage, start, green);

    int[] greens = CycleProgram.solve(span, least, clearance, cost);

    double total = 0;
    int start = 0;
    for (int stage = 0; stage < stages; stage++) {
      assertThat(greens[stage]).isGreaterThanOrEqualTo(least[stage]);
      total += cost.of(stage, start, greens[stage]);
      start += greens[stage] + clearance[stage];
    }
    assertThat(start).isEqualTo(span);
    assertThat(total).isCloseTo(bruteForce(0, 0, span, least, clearance, cost), within(1e-9));
  }

  private static double bruteForce(
      int stage, int start, int span, int[] least, int[] clearance, CycleProgram.StageCost cost) {
    if (stage == least.length) {
      return start == span ? 0 : Double.POSITIVE_INFINITY;
    }
    return IntStream.rangeClosed(least[stage], span - start)
        .mapToDouble(
            green ->
                cost.of(stage, start, green)
                    + bruteForce(
                        stage + 1, start + green + clearance[stage], span, least, clearance, cost))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
