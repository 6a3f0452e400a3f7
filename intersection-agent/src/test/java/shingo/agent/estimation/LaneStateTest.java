package shingo.agent.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Poisson.poisson;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.control.Situation;

class LaneStateTest {
  /** The level of a flow of about 0.09 vehicles a second. */
  private static final int LEVEL = 6;

  private static final double FLOW = LaneState.flowPerSecond(LEVEL);

  private static LaneState atKnownFlow() {
    var lane = new LaneState();
    lane.expect(
        IntStream.range(0, LaneState.LEVELS)
            .mapToDouble(level -> level == LEVEL ? 1 : 0)
            .toArray());
    return lane;
  }

  private static void count(LaneState lane, int vehicles) {
    lane.observe(vehicles, 1, StoppedProbe.counted(vehicles));
  }

  @Test
  void aQueueGathersAtItsFlowAndIsSometimesLongerThanItsMean() {
    LaneState lane = atKnownFlow();
    lane.arrive(4 / FLOW, 0);
    assertThat(lane.queue().mean()).isCloseTo(4, within(0.01));

    IntStream.range(0, 4).forEach(vehicle -> lane.depart(1));
    assertThat(1 - lane.queue().chance(0)).as("left after green for four").isBetween(0.25, 0.5);
  }

  @Test
  void nobodyQueuesAtAnEmptyGreen() {
    var lane = new LaneState();
    lane.arrive(60, 1);

    assertThat(lane.queue().mean()).isZero();
  }

  @Test
  void aProbeFarBackRaisesTheFlowAndOneNearTheLineLowersIt() {
    assertThat(flowAfterOneRed(12)).as("12 in 40 s").isBetween(0.25, 0.35);
    assertThat(flowAfterOneRed(1)).as("1 in 40 s").isBetween(0.02, 0.08);
  }

  private static double flowAfterOneRed(int vehicles) {
    var lane = new LaneState();
    lane.arrive(40, 0);
    count(lane, vehicles);
    return lane.flow().mean();
  }

  @Test
  void aQueueThatNoGreenClearsShowsAFlowAboveTheCapacity() {
    var lane = new LaneState();
    for (int cycle = 0; cycle < 5; cycle++) {
      lane.arrive(60, 0);
      IntStream.range(0, 15).forEach(vehicle -> lane.depart(1));
      lane.observe(1, 1, (flow, vehicles) -> vehicles > 0 ? 0.99 : 0.01);
    }

    assertThat(lane.flow().mean()).isGreaterThan(15 / 60.0);
  }

  @Test
  void whatTheQueuesHaveShownCanBeTakenBackOrForgotten() {
    var lane = new LaneState();
    double before = lane.flow().mean();
    lane.arrive(40, 0);
    double[] likelihoods = lane.likelihoods(StoppedProbe.counted(6));

    lane.weighFlow(likelihoods, 1);
    lane.weighFlow(likelihoods, -1);
    assertThat(lane.flow().mean()).isCloseTo(before, within(1e-9));

    count(lane, 1);
    lane.forget(0);
    assertThat(lane.flow().mean()).isCloseTo(before, within(1e-9));
  }

  /**
   * Each lane has a flow of its own. Six reds of 40 s are counted, and the seventh is predicted.
   */
  @Test
  void itsIntervalsCoverSimulatedPoissonQueues() {
    var random = new Random(1);
    int lanes = 200;
    int flowsCovered = 0;
    int queuesCovered = 0;
    double squareErrors = 0;
    for (int i = 0; i < lanes; i++) {
      double flow = 0.03 + 0.22 * random.nextDouble();
      var lane = new LaneState();
      for (int red = 0; red < 6; red++) {
        lane.arrive(40, 0);
        count(lane, poisson(random, 40 * flow));
        lane.clear();
      }
      lane.arrive(40, 0);
      flowsCovered += covers(lane.flow(), flow) ? 1 : 0;
      queuesCovered += covers(lane.queue().moments(), poisson(random, 40 * flow)) ? 1 : 0;
      squareErrors += Math.pow(lane.flow().mean() - flow, 2);
    }

    assertThat(flowsCovered / (double) lanes)
        .as("flows in the 90 % interval")
        .isBetween(0.85, 0.99);
    assertThat(queuesCovered / (double) lanes)
        .as("queues in the 90 % interval")
        .isBetween(0.85, 0.99);
    assertThat(Math.sqrt(squareErrors / lanes))
        .as("an exact count errs by √(0.14 / 240) = 0.024")
        .isLessThan(0.03);
  }

  private static boolean covers(Situation.Uncertain estimate, double truth) {
    return Math.abs(truth - estimate.mean()) < 1.645 * Math.sqrt(estimate.variance());
  }
}
