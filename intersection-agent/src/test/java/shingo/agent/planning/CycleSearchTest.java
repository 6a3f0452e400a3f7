package shingo.agent.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.MODEL;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.unheard;
import static shingo.agent.Crossroads.waiting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shingo.agent.AgentFixture;
import shingo.agent.Crossroads;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.prediction.CommittedSlots;
import shingo.agent.prediction.OwnPlan;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.RepeatedCycle;
import shingo.agent.prediction.Rollout;
import shingo.proto.Beacon;

/** The rows have long been green. */
class CycleSearchTest {
  private static final int HORIZON_SECONDS = 140;

  private final SteadyCycle steady = new SteadyCycle(MODEL);
  private final CycleSearch controller = new CycleSearch(MODEL, Crossroads.SETTINGS, steady);

  private static Situation queues(int eastbound, int southbound, double waitedSeconds) {
    List<Arrival> cars = new ArrayList<>();
    cars.addAll(Collections.nCopies(eastbound, Crossroads.starting(EASTBOUND, waitedSeconds)));
    cars.addAll(Collections.nCopies(southbound, waiting(SOUTHBOUND, 1)));
    return flows(0.08, 0.08, cars.toArray(Arrival[]::new));
  }

  private static Situation flows(double eastbound, double southbound, Arrival... cars) {
    return situation(
        Map.of(EASTBOUND, unheard(eastbound, 0), SOUTHBOUND, unheard(southbound, 0)), cars);
  }

  private static double costOfHolding(Situation situation, int seconds) {
    QueueModel model = QueueModel.fitting(MODEL);
    model.demand.load(MODEL, situation, new CommittedSlots(), HORIZON_SECONDS);
    var rollout = new Rollout(model, HORIZON_SECONDS);
    rollout.run(MODEL.changes.between(ROWS, ROWS), seconds);
    rollout.run(MODEL.changes.between(ROWS, COLUMNS), 50);
    rollout.run(MODEL.changes.between(COLUMNS, ROWS), HORIZON_SECONDS);
    return rollout.cost();
  }

  @Test
  void aMomentOfGreenDoesNotWipeOutTheWaitOfAWholeQueue() {
    Situation situation = queues(15, 15, 100);

    assertThat(costOfHolding(situation, 2) / costOfHolding(situation, 0)).isBetween(0.93, 1.03);
  }

  @Test
  void aLongQueueGetsTheGreenThatItNeedsAtOnce() {
    List<Decision.Change> plan = controller.decide(queues(0, 15, 0), false).plan();

    assertThat(plan.get(0).stage()).isEqualTo(COLUMNS);
    assertThat(plan.get(1).atSeconds()).as("the intergreen and 15 headways").isBetween(30, 60);
  }

  @Test
  void aVehicleThatKeepsStandingAtItsGreenDoesNotHoldIt() {
    var bench = new AgentFixture(false, (site, settings) -> seen -> Decision.show(ROWS));
    for (int second = 0; second < 200; second++) {
      Beacon stuck = bench.car(1, "west0-r0c0", 40, second == 0 ? 6 : 0, "r0c0-r0c1");
      bench.tick(
          second < 195
              ? new Beacon[] {stuck}
              : new Beacon[] {stuck, bench.car(2, "north0-r0c0", 1, 0, "r0c0-south0")});
    }

    assertThat(controller.decide(bench.situation, false).plan().get(0).stage()).isEqualTo(COLUMNS);
  }

  @Test
  void aQueueThatIsLeavingKeepsItsGreen() {
    assertThat(controller.decide(queues(10, 1, 20), false).plan().get(0).stage()).isEqualTo(ROWS);
  }

  @Test
  void anEvenPlanIsFarWorseThanTheCycleOnlyWhereFlowsAreUneven() {
    assertThat(settledRatio(flows(0.08, 0.08))).isBetween(1.0, 1.7);
    assertThat(settledRatio(flows(0.2, 0.01))).isGreaterThan(2.5);
  }

  /** The cost of the map's own plan, over that of the steady cycle. */
  private double settledRatio(Situation situation) {
    steady.improve(situation, 10 * MODEL.ownStages);
    RepeatedCycle ours = steady.timed(situation);
    QueueModel model = QueueModel.fitting(MODEL);
    return new OwnPlan(SITE).repeated().costPerSecond(model) / ours.costPerSecond(model);
  }
}
