package shingo.agent.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.guard.Heads;

/** The southbound lane, where nobody has a radio. Its flow is known. */
class LaneEstimatorTest {
  private static final int LEVEL = 6;
  private static final double FLOW = LaneState.flowPerSecond(LEVEL);

  private final LaneEstimator lane = new LaneEstimator(SITE, SOUTHBOUND.queue());
  private final TurnCounts turns = new TurnCounts(SITE);
  private final Heads heads = new Heads(SITE.rules(), SITE.stages().get(ROWS).lights());
  private long nowMs;

  @BeforeEach
  void knowTheFlow() {
    lane.state()
        .expect(
            IntStream.range(0, LaneState.LEVELS)
                .mapToDouble(level -> level == LEVEL ? 1 : 0)
                .toArray());
  }

  private Situation.Estimate show(int stage, int seconds) {
    heads.observe(nowMs, SITE.stages().get(stage).lights());
    for (int second = 0; second < seconds; second++) {
      nowMs += 1000;
      lane.see(heads, nowMs, turns);
      lane.advance(1, 1, 1, 0);
      lane.settle(1);
    }
    return lane.estimate(after -> 1, new double[0]);
  }

  @Test
  void aQueueGathersAtRedAndHasWaitedHalfOfIt() {
    Situation.Estimate estimate = show(ROWS, 60);

    assertThat(estimate.queue().mean()).isCloseTo(60 * FLOW, within(0.01));
    assertThat(estimate.waitedSeconds()).isCloseTo(30, within(1.0));
  }

  @Test
  void aLongQueueLeavesAtTheSaturationFlow() {
    double before = show(ROWS, 200).queue().mean();

    assertThat(show(COLUMNS, 11).queue().mean())
        .as("five leave after the start-up")
        .isCloseTo(before + 11 * FLOW - 5, within(0.6));
  }

  @Test
  void nobodyLeavesPastAProbeThatStillStands() {
    lane.behindProbeUntil(20);

    assertThat(show(COLUMNS, 20).queue().mean()).isCloseTo(20 * FLOW, within(0.01));
  }

  @Test
  void theLikelyArrivalsAddUpToTheQueue() {
    show(ROWS, 40);
    List<Arrival> arrivals = new ArrayList<>();
    lane.addLikely(arrivals);

    assertThat(arrivals.stream().mapToDouble(Arrival::share).sum())
        .isCloseTo(40 * FLOW, within(0.03));
    assertThat(arrivals.get(0).share()).as("the chance that anybody waits").isBetween(0.9, 1.0);
  }
}
