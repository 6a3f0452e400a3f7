package shingo.studies.jam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Against the exact solutions of the kinematic wave model. */
class VariationalLatticeTest {
  private static final Section LANE = Section.USUAL;
  private static final double FREE_MPS = LANE.forwardMps();

  /** A follower in congestion repeats its leader's path this much later, and this far back. */
  private static final double SPACING_M =
      1 / (1 / FREE_MPS + 1 / LANE.backwardMps()) / LANE.capacityPerSecond();

  private static final double LAG_SECONDS = SPACING_M / LANE.backwardMps();

  private static double[] every(double seconds, int count) {
    return IntStream.range(0, count).mapToDouble(car -> car * seconds).toArray();
  }

  private static void assertExact(
      List<Trajectory> solved,
      double[] entering,
      DoubleUnaryOperator firstPasses,
      double... metres) {
    for (int car = 0; car < entering.length; car++) {
      for (double at : metres) {
        double exact =
            Math.max(
                entering[car] + at / FREE_MPS,
                firstPasses.applyAsDouble(at + car * SPACING_M) + car * LAG_SECONDS);
        assertThat(solved.get(car).secondsAt(at))
            .as("car %d at %.0f m", car, at)
            .isCloseTo(exact, within(1.0));
      }
    }
  }

  @Test
  void aRedLightHoldsAQueueThatLeavesAtCapacity() {
    double[] entering = every(3, 60);
    List<Trajectory> solved =
        VariationalLattice.solve(LANE, entering, List.of(new double[] {1, 110}), List.of());
    assertExact(solved, entering, at -> at / FREE_MPS + (at >= 1000 ? 60 : 0), 500, 1000);
    // The tenth car stands nine places back, from when it gets there until the start reaches it.
    for (double time :
        new double[] {27 + (1000 - 9 * SPACING_M) / FREE_MPS + 1, 110 + 9 * LAG_SECONDS - 1}) {
      assertThat(solved.get(9).metresAt(time)).isCloseTo(1000 - 9 * SPACING_M, within(SPACING_M));
    }
  }

  @Test
  void aMovingBottleneckGathersAPlatoonAtItsOwnSpeed() {
    double[] entering = every(2.5, 50);
    Trajectory slow = Trajectory.sampled(LANE, new double[] {15, 65}, new double[] {300, 700});
    assertExact(
        VariationalLattice.solve(
            LANE, entering, List.of(), List.of(new VariationalLattice.Known(1, slow))),
        entering,
        at -> at / FREE_MPS + (Math.min(700, Math.max(300, at)) - 300) * (1 / 8.0 - 1 / FREE_MPS),
        200,
        350,
        500,
        650,
        800,
        1000);
  }

  @Test
  void detectorsThatBeginAtDifferentVehiclesAreTiedTogether() {
    double[] entering = DoubleStream.iterate(0, time -> time + 2 + time % 3).limit(100).toArray();
    List<DetectorPulse> upstream =
        Arrays.stream(entering)
            .skip(10)
            .mapToObj(time -> new DetectorPulse(time, 0.3, true))
            .toList();
    List<DetectorPulse> downstream =
        Arrays.stream(entering).mapToObj(time -> new DetectorPulse(time + 50, 0.3, true)).toList();
    assertThat(TrajectoryEstimator.estimate(LANE, upstream, downstream, List.of()))
        .allSatisfy(way -> assertThat(way.leaves() - way.enters()).isCloseTo(50, within(0.5)));
  }
}
