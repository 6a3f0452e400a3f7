package shingo.agent.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.MODEL;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.TURN_ACROSS;
import static shingo.agent.Crossroads.WESTBOUND;
import static shingo.agent.Crossroads.arriving;
import static shingo.agent.Crossroads.input;
import static shingo.agent.Crossroads.standing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Situation;

/** The rows are green at second 0. */
class QueueModelTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** When each car crosses, if this stage is requested now and then held. */
  private static double[] crossings(int stage, Arrival... cars) {
    return crossings(stage, input(List.of(cars), Map.of()));
  }

  private static double[] crossings(int stage, PlanningInput input) {
    var state = new QueueState(input);
    state.start(input);
    double[] seconds = new double[input.count];
    Arrays.fill(seconds, NEVER);
    new QueueModel(input).run(state, MODEL.changes.between(ROWS, stage), 0, 0, 48, seconds);
    return seconds;
  }

  private static double cost(int stage, Arrival car) {
    PlanningInput input = input(List.of(car), Map.of());
    var state = new QueueState(input);
    state.start(input);
    new QueueModel(input).run(state, MODEL.changes.between(ROWS, stage), 0, 0, 48, null);
    return state.cost;
  }

  @Test
  void aCarAtAGreenCrossesWhenItIsDueAndCostsNothing() {
    assertThat(crossings(ROWS, arriving(EASTBOUND, 7.5))).containsExactly(7.5);
    assertThat(cost(ROWS, arriving(EASTBOUND, 7.5))).isZero();
  }

  @Test
  void aCarAtARedNeverCrosses() {
    assertThat(crossings(ROWS, standing(SOUTHBOUND))).containsExactly(NEVER);
  }

  @Test
  void aQueueLeavesAtItsHeadwayAfterTheIntergreenAndTheStartUp() {
    assertThat(crossings(COLUMNS, standing(SOUTHBOUND), standing(SOUTHBOUND), standing(SOUTHBOUND)))
        .containsExactly(7, 9, 11);
  }

  @Test
  void onlyACarThatIsTooCloseToStopUsesTheAmber() {
    assertThat(crossings(COLUMNS, arriving(EASTBOUND, 0.2))).containsExactly(0.2);
    assertThat(crossings(COLUMNS, arriving(EASTBOUND, 2))).containsExactly(NEVER);
  }

  @Test
  void aCarThatIsStoppedCostsMoreThanOneThatStoodAlready() {
    assertThat(cost(COLUMNS, standing(SOUTHBOUND))).isCloseTo(7, within(0.5));
    assertThat(cost(COLUMNS, arriving(SOUTHBOUND, 0))).isGreaterThan(14);
  }

  @Test
  void aPermittedTurnTakesOnlyALongEnoughGap() {
    assertThat(crossings(ROWS, standing(TURN_ACROSS), arriving(WESTBOUND, 6)))
        .containsExactlyInAnyOrder(0, 6);
    double[] seconds = crossings(ROWS, standing(TURN_ACROSS), arriving(WESTBOUND, 3));
    Arrays.sort(seconds);
    assertThat(seconds[0]).as("the oncoming car").isEqualTo(3);
    assertThat(seconds[1]).as("the turn").isBetween(3.0, 4.0);
  }

  @Test
  void aWaitingTurnHoldsUpTheCarBehindIt() {
    double[] seconds =
        crossings(ROWS, standing(TURN_ACROSS), standing(EASTBOUND), arriving(WESTBOUND, 3));
    assertThat(Arrays.stream(seconds).min().orElseThrow()).isEqualTo(3);
    assertThat(Arrays.stream(seconds).max().orElseThrow()).isBetween(5.0, 6.0);
  }

  @Test
  void aFullExitTakesNoMoreCarsUntilItsQueueMoves() {
    var roomForOneUntil20 = new Situation.Exit(25, 1, 20);
    PlanningInput input =
        input(
            List.of(standing(EASTBOUND), standing(EASTBOUND)),
            Map.of(EASTBOUND, roomForOneUntil20));
    assertThat(crossings(ROWS, input)).containsExactly(0, 20);
  }
}
