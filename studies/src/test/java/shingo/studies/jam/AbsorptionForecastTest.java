package shingo.studies.jam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AbsorptionForecastTest {
  private static final Section LANE = Section.USUAL;
  private static final ShockWave PAPERS = new ShockWave(92.2, 100, 7.8);

  private static List<DetectorPulse> evenly(double headwaySeconds) {
    return IntStream.range(0, 200)
        .mapToObj(car -> new DetectorPulse(car * headwaySeconds, 0.33, true))
        .toList();
  }

  private static AbsorptionForecast predicted(double headwaySeconds) {
    return AbsorptionForecast.predict(
        LANE, PAPERS, AbsorptionForecast.recorded(LANE, PAPERS, evenly(headwaySeconds)));
  }

  /** Free traffic, then so many slow pulses 4 s apart, then free traffic again. */
  private static List<ShockWave> waves(int slow, boolean small) {
    List<DetectorPulse> pulses = new ArrayList<>(evenly(2).subList(0, 21));
    IntStream.rangeClosed(1, slow + 1)
        .forEach(
            car ->
                pulses.add(
                    new DetectorPulse(40 + 4 * car, car > slow ? 0.33 : 1.2, small || car > slow)));
    return ShockWave.in(LANE, pulses);
  }

  @Test
  void aWaveIsSmallCarsThatSlowAndRecover() {
    assertThat(waves(3, true))
        .singleElement()
        .satisfies(
            wave -> {
              assertThat(wave.endSeconds()).isEqualTo(56);
              assertThat(wave.delaySeconds()).isCloseTo(16 - 4 * 3600 / 2200.0, within(1e-6));
            });
    assertThat(waves(3, false)).as("lorries").isEmpty();
    assertThat(waves(1, true)).as("one slow pulse").isEmpty();
    assertThat(waves(40, true)).as("a jam").isEmpty();
  }

  @Test
  void thePapersWaveTakesAboutFiftyAndEndsWhereItWouldBeMet() {
    assertThat(3.6 * AbsorptionForecast.controlMps(LANE, 355, 7.8)).isCloseTo(50, within(0.1));
    AbsorptionForecast absorption = predicted(3600 / 2200.0);
    assertThat(3.6 * absorption.control().orElseThrow().speedMps()).isBetween(51.0, 54.0);
    assertThat(absorption.helps()).isTrue();
    assertThat(absorption.measuredWithout().hardBrakings()).isGreaterThan(130);
    assertThat(absorption.measuredWith().hardBrakings()).isLessThan(15);
    assertThat(absorption.with().get(100).leaves())
        .as("nobody leaves later")
        .isCloseTo(absorption.without().get(100).leaves(), within(1.0));
  }

  @Test
  void aWaveThatDiesByItselfIsLeftAlone() {
    assertThat(predicted(6).helps()).isFalse();
  }

  @Test
  void theMeasuresOfOneCarThatCrawlsFor100Metres() {
    TrajectoryMeasures measures =
        TrajectoryMeasures.of(
            List.of(
                Trajectory.sampled(
                    LANE, new double[] {0, 20, 40, 65}, new double[] {0, 400, 500, 1000})));
    assertThat(measures.hardBrakings()).isEqualTo(1);
    assertThat(measures.slowSeconds()).containsOnly(20);
    assertThat(measures.slowArea()[2]).isBetween(1000.0, 1300.0);
  }
}
