package shingo.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import shingo.road.emission.EmissionModel;
import shingo.road.emission.VehicleClass;

class GlosaProfileTest {
  private static final double LIMIT_MPS = 50 / 3.6;

  private static double next(double speedMps, double distanceM, double seconds) {
    return new GlosaProfile(EmissionModel.INT_PANIS, VehicleClass.PETROL, speedMps, LIMIT_MPS)
        .nextMps(distanceM, seconds);
  }

  @Property(seed = "1", tries = 500)
  void adviceKeepsToTheLimitAndToComfortableBraking(
      @ForAll @DoubleRange(max = 13.8) double speedMps,
      @ForAll @DoubleRange(min = -20, max = 300) double distanceM,
      @ForAll @DoubleRange(min = -5, max = 90) double seconds) {
    assertThat(next(speedMps, distanceM, seconds))
        .satisfiesAnyOf(
            advised -> assertThat(advised).isInfinite(),
            advised -> assertThat(advised).isBetween(Math.max(0, speedMps - 2), LIMIT_MPS));
  }

  @Test
  void aCarThatFollowsItIsThereOnTimeWithoutCrawling() {
    double speedMps = LIMIT_MPS;
    double distanceM = 180;
    for (int seconds = 25; seconds > 0; seconds--) {
      double nextMps = Math.min(speedMps + 1, next(speedMps, distanceM, seconds));
      distanceM -= (speedMps + nextMps) / 2;
      speedMps = nextMps;
      assertThat(speedMps).isGreaterThanOrEqualTo(3);
    }
    assertThat(distanceM).isCloseTo(0, within(3.0));
  }

  @Test
  void oneWhoWouldFindTheWayClearGetsNone() {
    assertThat(next(LIMIT_MPS, 180, 10)).isInfinite();
  }
}
