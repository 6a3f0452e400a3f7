package shingo.agent.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.proto.Traffic;

/** The estimates of vehicles without a radio, and of how many have one. */
class QueueEstimateTest {
  private final UnequippedEstimator lane = new UnequippedEstimator();

  private void red(int seconds) {
    IntStream.range(0, seconds).forEach(second -> lane.flow(1, 0.1, 1, 0, 0));
  }

  @Test
  void aQueueGathersAtItsFlowAndIsSometimesLongerThanItsMean() {
    red(40);
    assertThat(lane.behind().mean()).isCloseTo(4, within(0.01));

    IntStream.range(0, 8).forEach(second -> lane.flow(1, 0, 1, 0.5, 1));
    assertThat(lane.behind().atLeast(1)).as("left after green for four").isBetween(0.25, 0.5);
  }

  @Test
  void aProbeThatPassesFreelyShowsThatTheQueueHasGone() {
    red(20);
    lane.probePassed(0.02, 0);

    assertThat(lane.behind().mean()).isLessThan(0.3);
  }

  @Test
  void aLongQueueOnTheLaneBesideSuggestsOneHere() {
    red(10);
    lane.probeStoppedBeside(8);

    assertThat(lane.behind().mean()).isGreaterThan(3);
  }

  @Test
  void aDetectorAtRedTellsWhetherAnybodyWaits() {
    var detector = new StopLineDetector();
    red(10);
    lane.detect(detector, false, 0.1);
    assertThat(lane.behind().atLeast(1)).isLessThan(0.01);

    detector.update(true, 1, 0, 0.1);
    lane.detect(detector, false, 0.1);
    assertThat(lane.behind().atLeast(1)).isGreaterThan(0.99);
  }

  @ParameterizedTest
  @CsvSource({"0.03,true", "0.25,false"})
  void aDetectorThatIsCoveredAfterEveryGreenShowsAHiddenQueueUnlessItsFlowExplainsThat(
      double flowPerSecond, boolean hidden) {
    var detector = new StopLineDetector();
    for (int second = 0; second < 5 * 40; second++) {
      boolean green = second % 40 < 10;
      detector.update(!green, 1, green ? 0.5 : 0, flowPerSecond);
      detector.failsSplit(green, 1, flowPerSecond);
    }

    assertThat(detector.leftBehind() > 0).isEqualTo(hidden);
  }

  @ParameterizedTest
  @CsvSource({"true,80,false", "true,100,true", "false,110,false", "false,130,true"})
  void aDetectorThatNeverChangesIsSetAside(boolean occupied, int seconds, boolean faulty) {
    var detector = new StopLineDetector();
    IntStream.range(0, seconds).forEach(second -> detector.update(occupied, 1, 0.5, 0.1));
    assertThat(detector.faulty()).isEqualTo(faulty);

    detector.update(!occupied, 1, 0.5, 0.1);
    assertThat(detector.faulty()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"300,30,0.09,0.12", "300,150,0.45,0.6", "30,30,0.99,1", "0,0,0.2,0.5"})
  void thePenetrationRateFollowsTheCounts(int queued, int heard, double least, double most) {
    var penetration = new PenetrationEstimator(0);
    penetration.count(queued, heard);
    penetration.update(0, 0);

    assertThat(penetration.share()).isBetween(least, most);
  }

  @Test
  void aLongSilenceMeansFewRadios() {
    var penetration = new PenetrationEstimator(0);
    penetration.update(0, 300);

    assertThat(penetration.share()).isLessThan(0.03);
  }

  @Test
  void aNeighboursCountsAreUsedAndPassedOnUnderItsId() {
    var penetration = new PenetrationEstimator(0);
    penetration.count(3, 1);
    penetration.hear(new Traffic(1, 0, 0, 200, 20));
    penetration.update(0, 0);

    assertThat(penetration.share()).isBetween(0.08, 0.14);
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
