package shingo.agent.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shingo.agent.Crossroads.unheard;
import static shingo.agent.Poisson.poisson;

import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Arrivals are Poisson, and a second of waiting costs 1. */
class UncertainQueueTest {
  private final Inflow inflow = new Inflow();
  private final UncertainQueue queue = new UncertainQueue();

  @BeforeEach
  void priceTheWaitAlone() {
    inflow.dispersion = 1;
    inflow.perSecondCost = 1;
  }

  @Test
  void aRedGathersAPoissonQueueWhoseDelayIsATriangle() {
    inflow.perStopCost = 5;

    assertThat(queue.gather(inflow, 4, 40)).as("4 × 40 / 2, and 4 stops").isEqualTo(80 + 20);
    assertThat(queue.square - queue.mean * queue.mean).isEqualTo(4);
  }

  @Test
  void aQueueOfKnownLengthLeavesOneByOne() {
    queue.set(unheard(0, 3));
    double cost = 0;
    for (int step = 0; step < 5; step++) {
      cost += queue.discharge(inflow, 0, 2, 1, 1);
    }

    assertThat(queue.crossed).isEqualTo(3);
    assertThat(cost).as("1 + 3 + 5 s").isEqualTo(9);
  }

  /** Three cycles of 40 s of red and 30 s of green, which has room for 15 vehicles. */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.12, 0.19, 0.25})
  void itFollowsASimulatedQueueFromLightTrafficToOverload(double flowPerSecond) {
    double cost = 0;
    for (int step = 0; step < 3 * 35; step++) {
      cost +=
          step % 35 < 20
              ? queue.gather(inflow, 2 * flowPerSecond, 2)
              : queue.discharge(inflow, 2 * flowPerSecond, 2, 1, 1);
    }

    var random = new Random(1);
    int runs = 2000;
    double delay = 0;
    double left = 0;
    for (int run = 0; run < runs; run++) {
      int vehicles = 0;
      for (int step = 0; step < 3 * 35; step++) {
        int before = vehicles;
        int arriving = poisson(random, 2 * flowPerSecond);
        vehicles = step % 35 < 20 ? before + arriving : before == 0 ? 0 : before + arriving - 1;
        delay += (double) (before + vehicles) / runs;
      }
      left += (double) vehicles / runs;
    }

    assertThat(cost).isCloseTo(delay, withinPercentage(10));
    assertThat(queue.mean)
        .as("left after the last green")
        .isCloseTo(left, within(0.3 + 0.15 * left));
    assertThat(queue.crossed + queue.mean).isCloseTo(210 * flowPerSecond, within(1e-9));
  }
}
