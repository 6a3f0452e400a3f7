package shingo.agent.split;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.waiting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shingo.agent.Crossroads;
import shingo.agent.control.Decision;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Situation;
import shingo.road.emission.VehicleClass;

/** The rows have long been green. */
class SplitControllerTest {
  private final SplitController controller = new SplitController(SITE, Crossroads.SETTINGS);

  private static Situation queues(int eastbound, int southbound, double waitedSeconds) {
    List<Arrival> cars = new ArrayList<>();
    cars.addAll(Collections.nCopies(eastbound, Crossroads.starting(EASTBOUND, waitedSeconds)));
    cars.addAll(Collections.nCopies(southbound, waiting(SOUTHBOUND, 1)));
    Situation situation = Crossroads.situation(cars, Map.of());
    situation.flowsPerSecond()[EASTBOUND.id()] = 0.08;
    situation.flowsPerSecond()[SOUTHBOUND.id()] = 0.08;
    return situation;
  }

  private static double costOfHolding(Situation situation, double seconds) {
    var model = new FluidModel(SITE);
    var changes = Crossroads.MODEL.changes;
    model.load(situation);
    model.start();
    model.run(changes.between(ROWS, ROWS), seconds);
    model.run(changes.between(ROWS, COLUMNS), 50);
    model.run(changes.between(COLUMNS, ROWS), FluidModel.HORIZON_SECONDS);
    return model.cost();
  }

  @Test
  void aMomentOfGreenDoesNotWipeOutTheWaitOfAWholeQueue() {
    Situation situation = queues(15, 15, 100);

    assertThat(costOfHolding(situation, 2) / costOfHolding(situation, 0)).isBetween(0.93, 1.03);
  }

  @Test
  void aLongQueueGetsTheGreenThatItNeedsAtOnce() {
    List<Decision.Change> plan = controller.decide(queues(0, 15, 0)).plan();

    assertThat(plan.get(0).stage()).isEqualTo(COLUMNS);
    assertThat(plan.get(1).atSeconds()).as("the intergreen and 15 headways").isBetween(30, 60);
  }

  @Test
  void aVehicleThatKeepsStandingAtItsGreenDoesNotHoldIt() {
    Arrival stuck =
        new Arrival(
            Arrival.Source.HEARD,
            0,
            EASTBOUND,
            VehicleClass.PETROL,
            1,
            6,
            40,
            0,
            200,
            false,
            null,
            null,
            0);
    Situation situation = Crossroads.situation(List.of(stuck, waiting(SOUTHBOUND, 5)), Map.of());

    assertThat(controller.decide(situation).plan().get(0).stage()).isEqualTo(COLUMNS);
  }

  @Test
  void aQueueThatIsLeavingKeepsItsGreen() {
    assertThat(controller.decide(queues(10, 1, 20)).plan().get(0).stage()).isEqualTo(ROWS);
  }

  @Test
  void anEvenPlanIsFarWorseThanTheCycleOnlyWhereFlowsAreUneven() {
    Situation even = queues(0, 0, 0);
    Situation uneven = queues(0, 0, 0);
    uneven.flowsPerSecond()[EASTBOUND.id()] = 0.2;
    uneven.flowsPerSecond()[SOUTHBOUND.id()] = 0.01;

    assertThat(settledRatio(even)).isBetween(1.0, 1.7);
    assertThat(settledRatio(uneven)).isGreaterThan(2.5);
  }

  private double settledRatio(Situation situation) {
    for (int review = 0; review < 10; review++) {
      controller.ownPlanRatio(situation);
    }
    return controller.ownPlanRatio(situation);
  }
}
