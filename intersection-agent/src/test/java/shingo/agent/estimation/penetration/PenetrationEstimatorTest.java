package shingo.agent.estimation.penetration;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.proto.Traffic;

/** Also tests {@link RelayedCounts}. */
class PenetrationEstimatorTest {
  /** With no counts it is the geometric mean of a prior that reaches from 0.4 % to 100 %. */
  @ParameterizedTest
  @CsvSource({"300,30,0.09,0.12", "300,150,0.45,0.6", "30,30,0.99,1", "0,0,0.1,0.2"})
  void thePenetrationRateFollowsTheCounts(int queued, int heard, double least, double most) {
    var penetration = new PenetrationEstimator(0);
    penetration.count(queued, heard);
    penetration.update(0, 0);

    assertThat(penetration.share().mean()).isBetween(least, most);
  }

  @Test
  void aLongSilenceMeansFewRadios() {
    var penetration = new PenetrationEstimator(0);
    penetration.update(0, 300);

    assertThat(penetration.share().mean()).isLessThan(0.03);
  }

  @Test
  void aNeighboursCountsAreUsedAndPassedOnUnderItsId() {
    var penetration = new PenetrationEstimator(0);
    penetration.count(3, 1);
    penetration.hear(new Traffic(1, 0, 0, 200, 20));
    penetration.update(0, 0);

    assertThat(penetration.share().mean()).isBetween(0.08, 0.14);
    assertThat(penetration.traffic(0, 0, 0))
        .isEqualTo(new Traffic(0, 0, 0, 3, 1, new Traffic.RelayedCount(1, 0, 200, 20)));
  }

  @Test
  void aCountThatComesRoundABlockIsUsedOnce() {
    var counts = new RelayedCounts(0);
    counts.hear(new Traffic(1, 5000, 0, 10, 1, new Traffic.RelayedCount(3, 4000, 40, 4)));
    counts.hear(new Traffic(2, 5000, 0, 20, 2, new Traffic.RelayedCount(3, 3000, 30, 3)));
    counts.hear(new Traffic(1, 6000, 0, 10, 1, new Traffic.RelayedCount(0, 4000, 100, 100)));

    assertThat(counts.queued()).isEqualTo(10 + 20 + 40);
    assertThat(counts.heard()).isEqualTo(1 + 2 + 4);
  }
}
