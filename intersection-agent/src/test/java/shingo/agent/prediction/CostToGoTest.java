package shingo.agent.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.TURN_ACROSS;
import static shingo.agent.Crossroads.WESTBOUND;
import static shingo.agent.Crossroads.arriving;
import static shingo.agent.Crossroads.model;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.standing;
import static shingo.agent.Crossroads.unheard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import shingo.agent.control.Arrival;
import shingo.agent.site.Site;

class CostToGoTest {
  private static final List<Site.Link> LINKS =
      List.of(EASTBOUND, WESTBOUND, SOUTHBOUND, TURN_ACROSS);

  @Test
  void theTailsOfQueuesCostWhatTheirVehiclesDoOneByOne() {
    var random = new SplittableRandom(1);
    int costlyTails = 0;
    for (int round = 0; round < 200; round++) {
      List<Arrival> cars = new ArrayList<>();
      for (double dueSeconds = 0; dueSeconds < 90; dueSeconds += random.nextDouble(4)) {
        cars.add(arriving(LINKS.get(random.nextInt(LINKS.size())), dueSeconds));
      }
      Demand input = model(situation(cars, Map.of())).demand;
      for (int queue = 0; queue < input.queues; queue++) {
        for (int from = input.first[queue]; from < input.first[queue + 1]; from++) {
          double cost = 0;
          double free = 0;
          for (int i = from; i < input.first[queue + 1]; i++) {
            double pass = Math.max(free, input.arrivals[i].due);
            cost += input.arrivals[i].cost(pass);
            free = input.arrivals[i].freesAt(pass);
          }
          assertThat(input.arrivals[from].tailCost).isCloseTo(cost, within(1e-6));
          costlyTails += cost > 0 ? 1 : 0;
        }
      }
    }
    assertThat(costlyTails).isPositive();
  }

  @Test
  void anUncertainQueueCostsAboutWhatTheSameCarsDoWhenTheyAreKnown() {
    double known =
        cost(model(situation(Collections.nCopies(8, standing(SOUTHBOUND)), Map.of())).demand);
    double uncertain = cost(model(situation(Map.of(SOUTHBOUND, unheard(0, 8)))).demand);

    assertThat(known).as("7 + 9 + ... + 21 s, and some impatience").isBetween(112.0, 135.0);
    assertThat(uncertain / known).isBetween(0.95, 1.2);
  }

  private static double cost(Demand input) {
    var state = new QueueState(input);
    state.start(input);
    return new CostToGo(input).cost(state, ROWS, 0, Double.POSITIVE_INFINITY);
  }
}
