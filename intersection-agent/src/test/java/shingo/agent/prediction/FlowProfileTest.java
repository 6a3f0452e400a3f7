package shingo.agent.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.MODEL;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.unheard;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** Profiles, and what a repeated cycle makes of them. */
class FlowProfileTest {
  private static final FlowProfile FIRST_BIN = FlowProfile.of(bin -> bin == 0 ? 1 : 0);
  private static final FlowProfile FIRST_THIRD = FlowProfile.of(bin -> bin < 10 ? 1 : 0);

  @Test
  void sharesAddUpOverCyclesAndADelayWrapsRound() {
    assertThat(FIRST_THIRD.by(2 + 1 / 6.0)).isCloseTo(2.5, within(1e-9));
    assertThat(FIRST_THIRD.delayed(5 / 6.0).by(1 / 6.0)).isCloseTo(0.5, within(1e-9));
  }

  /** Robertson's recurrence for 20 s of travel in bins of 2 s: a lead of 8, and F = 1 / (1 + 2). */
  @Test
  void aPlatoonDispersesAsInTransyt() {
    FlowProfile arriving = FIRST_BIN.dispersed(20, 60);
    assertThat(arriving.share(7)).isCloseTo(0, within(1e-4));
    assertThat(arriving.share(8)).isCloseTo(1 / 3.0, within(1e-4));
    assertThat(arriving.share(9)).isCloseTo(2 / 9.0, within(1e-4));
    assertThat(arriving.share(10)).isCloseTo(4 / 27.0, within(1e-4));
  }

  private static QueueModel eastbound() {
    QueueModel model = QueueModel.fitting(MODEL);
    model.demand.loadSteady(MODEL, situation(Map.of(EASTBOUND, unheard(0.1, 0))), queue -> 1);
    return model;
  }

  /** The rows are green for the first 39 s of the own plan's 90 s. */
  @Test
  void anEvenFlowLeavesInItsGreenWithTheQueueFirst() {
    FlowProfile leaving = new OwnPlan(SITE).repeated().departures(eastbound())[EASTBOUND.queue()];
    assertThat(leaving.by(0.5)).isCloseTo(1, within(0.02));
    assertThat(leaving.by(0.2)).isGreaterThan(0.65);
  }

  @Test
  void aPlatoonThatMeetsItsGreenCostsFarLessThanOneThatMeetsItsRed() {
    RepeatedCycle cycle = new OwnPlan(SITE).repeated();
    QueueModel model = eastbound();
    double even = cycle.costPerSecond(model);
    model.demand.spread(EASTBOUND.queue(), FIRST_THIRD, 90, -0.05);
    assertThat(cycle.costPerSecond(model)).isLessThan(0.3 * even);
    model.demand.spread(EASTBOUND.queue(), FIRST_THIRD, 90, -0.5);
    assertThat(cycle.costPerSecond(model)).isGreaterThan(1.3 * even);
  }
}
