package shingo.agent.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.arriving;
import static shingo.agent.Crossroads.standing;
import static shingo.agent.Crossroads.waiting;

import org.junit.jupiter.api.Test;
import shingo.agent.AgentFixture;
import shingo.agent.control.Arrival;
import shingo.agent.site.AgentSettings;

class DelayCostTest {
  private static final double NO_PLEDGE = Double.POSITIVE_INFINITY;

  private static DelayCost cost(
      AgentSettings.Objective objective, Arrival car, double pledgedSeconds) {
    var cost = new DelayCost();
    cost.set(new VehicleCosts(AgentFixture.settings(objective, false)), car, 1, pledgedSeconds);
    return cost;
  }

  /** What a wait of 10 s costs a car at 10 m/s more than one that stands already. */
  private static double stop(AgentSettings.Objective objective) {
    return cost(objective, arriving(EASTBOUND, 0), NO_PLEDGE).of(10)
        - cost(objective, standing(EASTBOUND), NO_PLEDGE).of(10);
  }

  @Test
  void aStopCostsTheTimeToSpeedUpAndItsFuelIfTheObjectiveIsCo2() {
    assertThat(stop(AgentSettings.Objective.DELAY))
        .as("10 m/s at 2 m/s²")
        .isCloseTo(2.5, within(1e-9));
    assertThat(stop(AgentSettings.Objective.CO2)).isGreaterThan(2.5 + 1);
  }

  @Test
  void aSecondCostsMoreAfterALongWait() {
    double fresh = cost(AgentSettings.Objective.DELAY, standing(EASTBOUND), NO_PLEDGE).of(1);

    assertThat(fresh).isCloseTo(1, within(0.02));
    assertThat(cost(AgentSettings.Objective.DELAY, waiting(EASTBOUND, 100), NO_PLEDGE).of(1))
        .isGreaterThan(1.2 * fresh);
  }

  @Test
  void aBrokenPledgeCostsFarMoreThanTheDelay() {
    DelayCost pledged = cost(AgentSettings.Objective.DELAY, standing(EASTBOUND), 8);

    assertThat(pledged.of(8, 8)).isEqualTo(pledged.of(8));
    assertThat(pledged.of(10, 10)).isGreaterThan(5 * pledged.of(10));
  }
}
