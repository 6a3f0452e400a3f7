package shingo.agent.coordination;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.MODEL;

import org.junit.jupiter.api.Test;
import shingo.agent.prediction.FlowProfile;

/** One lane has 0.2 vehicles a second, which all come in the first third of the cycle. */
class LinkDemandTest {
  private static final FlowProfile PLATOON = FlowProfile.of(bin -> bin < 10 ? 1 : 0);
  private static final Splits SPLITS = Splits.ofOwnPlan(MODEL, 90, 1);
  private static final LinkDemand PRICED = demand(SPLITS, 0.2, PLATOON);

  private static LinkDemand demand(Splits splits, double perSecond, FlowProfile arrivals) {
    return new LinkDemand(splits, new double[] {perSecond}, new FlowProfile[] {arrivals});
  }

  @Test
  void pricesStandWhileTheFlowMovesWithinItsDoubt() {
    LinkDemand more = demand(Splits.ofOwnPlan(MODEL, 90, 1), 0.22, PLATOON);
    assertThat(PRICED.standsFor(more, 0.3)).isTrue();
    assertThat(PRICED.standsFor(more, 0.1)).isFalse();
  }

  @Test
  void aPlatoonThatComesLaterIsPricedAgain() {
    assertThat(PRICED.standsFor(demand(SPLITS, 0.2, PLATOON.delayed(0.1)), 0.3)).isFalse();
  }

  @Test
  void otherSplitsArePricedAgainHoweverGreatTheDoubt() {
    assertThat(PRICED.standsFor(demand(SPLITS.moved(0, 1, 2), 0.2, PLATOON), 1)).isFalse();
  }
}
