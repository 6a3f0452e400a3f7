package shingo.agent.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.NORTHBOUND;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import shingo.proto.Traffic;

/** The southbound lane has been red and empty for 20 s. */
class DetectorEvidenceTest {
  private final EstimatorFixture bench = new EstimatorFixture();

  @BeforeEach
  void watchAnEmptyRed() {
    bench.hasDetectors = true;
    bench.pass(20);
    bench.occupiedLanes = new int[] {SITE.queues().get(SOUTHBOUND.queue()).id()};
  }

  @Test
  void anActuationThatNoProbeExplainsIsAVehicleWithoutARadio() {
    bench.pass(3);

    assertThat(bench.lane(SOUTHBOUND).queueVehicles()).isBetween(0.95f, 2f);
    assertThat(bench.lane(NORTHBOUND).queueVehicles()).isLessThan(0.05f);
    assertThat(bench.estimator.counts())
        .extracting(Traffic::queued, Traffic::queuedHeard)
        .containsExactly(1.0, 0.0);
  }

  @Test
  void aProbeOnTheDetectorIsNotCountedTwice() {
    bench.stop(SOUTHBOUND, 1);

    assertThat(bench.lane(SOUTHBOUND).queueVehicles()).isBetween(1f, 1.4f);
    assertThat(bench.estimator.counts())
        .extracting(Traffic::queued, Traffic::queuedHeard)
        .containsExactly(1.0, 1.0);
  }
}
