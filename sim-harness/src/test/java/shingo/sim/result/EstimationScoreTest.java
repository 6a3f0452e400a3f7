package shingo.sim.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import shingo.proto.LaneEstimate;

class EstimationScoreTest {
  private final EstimationScore score = new EstimationScore();

  @Test
  void eachScoreIsAsWorkedOutByHand() {
    score.add(new LaneEstimate(0, 4, 4, 0.3f), 7, 0.2);
    score.add(new LaneEstimate(0, 4, 1, 0.1f), 2, 0.2);
    score.add(new LaneEstimate(0, 1, 0, 9), 1, Double.NaN);

    assertThat(score.queueErrorVehicles()).isCloseTo(5 / 3.0, within(1e-9));
    assertThat(score.queueCoverage()).isCloseTo(2 / 3.0, within(1e-9));
    assertThat(score.flowErrorShare()).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void withNothingScoredThereIsNoScore() {
    assertThat(new double[] {score.queueErrorVehicles(), score.flowErrorShare()})
        .containsOnly(Double.NaN);
  }
}
