package shingo.agent.situation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Poisson.poisson;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.guard.Heads;

class CrossingDemandTest {
  /** People come at random for four hours, and cross in the first 10 s of each minute. */
  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.1})
  void aButtonTellsHowManyWaitByTheEndOfARed(double peoplePerSecond) {
    var random = new Random(1);
    int head = SOUTHBOUND.head();
    var red = new Heads(SITE.rules(), SITE.stages().get(ROWS).lights());
    var green = new Heads(SITE.rules(), SITE.stages().get(COLUMNS).lights());
    boolean[] called = new boolean[SITE.rules().heads()];
    var demand = new CrossingDemand(called.length);
    double ofOne = demand.walkers()[head];
    int waiting = 0;
    double estimated = 0;
    double truth = 0;
    for (int second = 0; second < 4 * 3600; second++) {
      boolean open = second % 60 < 10;
      waiting = open ? 0 : waiting + poisson(random, peoplePerSecond);
      called[head] = waiting > 0;
      demand.update(called, open ? green : red, 1);
      if (second % 60 == 59 && called[head]) {
        estimated += demand.walkers()[head] / ofOne;
        truth += waiting;
      }
    }

    assertThat(estimated).isCloseTo(truth, withinPercentage(20));
  }
}
