package shingo.agent.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.TURN_ACROSS;
import static shingo.agent.Crossroads.WESTBOUND;

import java.util.Map;
import org.junit.jupiter.api.Test;
import shingo.agent.site.Site;
import shingo.road.signal.Lights;

/**
 * Also tests {@link LaneMix}. A quarter of the eastbound lane turns across the oncoming traffic.
 */
class LaneBlockageTest {
  private static LaneMix eastbound(Lights lights) {
    Map<Site.Link, Double> shares = Map.of(EASTBOUND, 0.75, TURN_ACROSS, 0.25);
    return LaneMix.of(SITE, EASTBOUND.queue(), lights, link -> shares.getOrDefault(link, 0.0));
  }

  /** How many of an endless queue come to the stop line in so long. */
  private static double served(LaneMix mix, int seconds, double opposingPerSecond) {
    var blockage = new LaneBlockage();
    blockage.follow(mix);
    double served = 0;
    for (int second = 0; second < seconds; second++) {
      double vehicles = blockage.dischargeShare(mix) / 2;
      blockage.advance(mix, vehicles, 1, opposingPerSecond);
      served += vehicles;
    }
    return served;
  }

  @Test
  void theLightsSplitALaneIntoThoseWhoGoYieldOrStand() {
    LaneMix green = eastbound(SITE.stages().get(ROWS).lights());

    assertThat(green.yielding()).isEqualTo(0.25);
    assertThat(green.main()).isSameAs(EASTBOUND);
    assertThat(green.opposing()).containsExactly(WESTBOUND.queue());
    assertThat(eastbound(SITE.stages().get(COLUMNS).lights()).open()).isFalse();
  }

  @Test
  void aLaneFlowsUntilItsFirstTurnerMeetsARed() {
    char[] letters = SITE.stages().get(ROWS).lights().letters().toCharArray();
    letters[TURN_ACROSS.head()] = 'r';

    assertThat(served(eastbound(new Lights(new String(letters))), 120, 0))
        .as("0.75 / 0.25 pass before it")
        .isCloseTo(3, within(0.01));
  }

  @Test
  void aQueueThatIsUnlikelyWouldStillLeaveNoFasterThanOneThatIsCertain() {
    LaneMix mix = eastbound(SITE.stages().get(ROWS).lights());
    var blockage = new LaneBlockage();
    blockage.follow(mix);
    double capacity = 0;
    for (int second = 0; second < 60; second++) {
      capacity += blockage.dischargeShare(mix) / 2;
      blockage.advance(mix, 0.01, 1, 0.3);
    }

    assertThat(capacity).isCloseTo(served(mix, 60, 0.3), within(1e-9));
    assertThat(blockage.passable(mix)).isGreaterThan(0.9);
  }

  @Test
  void turnersHoldUpTheirLaneTheMoreTheHeavierTheOncomingFlow() {
    LaneMix mix = eastbound(SITE.stages().get(ROWS).lights());

    assertThat(served(mix, 60, 0)).isEqualTo(30);
    assertThat(served(mix, 60, 0.1)).isBetween(20.0, 29.5);
    assertThat(served(mix, 60, 0.5)).isLessThan(15);
  }
}
