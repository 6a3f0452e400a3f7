package shingo.agent.prediction;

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
import static shingo.agent.Crossroads.model;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.standing;
import static shingo.agent.Crossroads.unheard;
import static shingo.agent.Crossroads.waiting;
import static shingo.agent.Crossroads.with;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;

/** The rows are green at second 0. */
class QueueModelTest {
  private static final double NEVER = Double.NaN;

  /** When each car crosses, if this stage is requested now and then held. */
  private static double[] crossings(int stage, Arrival... cars) {
    return crossings(stage, situation(cars));
  }

  private static double[] crossings(int stage, Situation situation) {
    var plan = List.of(new Decision.Change(MODEL.changes.between(ROWS, stage), 0));
    return Departures.of(model(situation), situation, plan, 48).passSeconds();
  }

  private static QueueState after(int seconds, int stage, Situation situation) {
    QueueModel model = model(situation);
    QueueState state = model.start();
    model.run(state, MODEL.changes.between(ROWS, stage), 0, 0, seconds, null);
    return state;
  }

  private static double cost(int stage, Arrival car) {
    return after(48, stage, situation(car)).cost;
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
    Situation situation =
        situation(
            List.of(standing(EASTBOUND), standing(EASTBOUND)),
            Map.of(EASTBOUND, roomForOneUntil20));
    assertThat(crossings(ROWS, situation)).containsExactly(0, 20);
  }

  @Test
  void aProbeThatComesUpToAnUncertainQueueCrossesAfterIt() {
    Situation behindFour = situation(Map.of(SOUTHBOUND, unheard(0, 4)), arriving(SOUTHBOUND, 5));

    assertThat(crossings(COLUMNS, behindFour)[0])
        .as("7 s and four headways")
        .isCloseTo(15, within(1.5));
  }

  @Test
  void whereFewAreHeardAStoppedProbeAndThoseAheadOfItAreOneQueue() {
    Arrival ahead = Arrival.inferred(Arrival.Source.UNSEEN, SOUTHBOUND, 1, 0, 14, 0, 5);
    Situation situation =
        situation(Map.of(SOUTHBOUND, unheard(0, 2)), ahead, ahead, waiting(SOUTHBOUND, 5));
    assertThat(model(situation).demand.count).isZero();
    assertThat(after(1, ROWS, situation).uncertain[SOUTHBOUND.queue()].mean).isEqualTo(5);
    assertThat(crossings(COLUMNS, situation))
        .as("from 7 s on, each in the middle of its headway")
        .containsExactly(new double[] {8, 10, 12}, within(0.6));
  }

  @Test
  void whereMostAreHeardAStoppedProbeCrossesAfterThoseAheadOfIt() {
    Arrival ahead = Arrival.inferred(Arrival.Source.UNSEEN, SOUTHBOUND, 1, 0, 14, 0, 5);
    Situation situation =
        situation(Map.of(SOUTHBOUND, unheard(0, 0)), ahead, ahead, waiting(SOUTHBOUND, 5));
    assertThat(crossings(COLUMNS, mostlyHeard(situation))[2])
        .as("7 s and two headways")
        .isCloseTo(11, within(1.0));
  }

  private static Situation mostlyHeard(Situation situation) {
    return with(situation, 0, new Situation.Evidence(0.7, false, true, new double[0]));
  }

  @Test
  void anUncertainQueueWaitsBehindAProbeThatHasStopped() {
    Situation situation =
        mostlyHeard(situation(Map.of(SOUTHBOUND, unheard(0, 4)), waiting(SOUTHBOUND, 5)));

    assertThat(crossings(COLUMNS, situation)).containsExactly(7);
    assertThat(after(13, COLUMNS, situation).uncertain[SOUTHBOUND.queue()].crossed)
        .as("from 9 s on")
        .isCloseTo(2, within(0.5));
  }

  @Test
  void knownAndUncertainVehiclesShareOneSaturationFlow() {
    Arrival[] probes =
        IntStream.range(0, 10)
            .mapToObj(i -> arriving(EASTBOUND, 4 + 4 * i))
            .toArray(Arrival[]::new);
    QueueState state = after(60, ROWS, situation(Map.of(EASTBOUND, unheard(0.4, 6)), probes));
    int known =
        state.next[EASTBOUND.queue()] - QueueModel.fitting(MODEL).demand.first[EASTBOUND.queue()];

    assertThat(known).isGreaterThan(5);
    assertThat(known + state.uncertain[EASTBOUND.queue()].crossed)
        .as("60 s at 2 s each")
        .isCloseTo(30, within(1.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.7, 2, 2.5})
  void anUncertainQueueLeavesAtItsLanesOwnHeadway(double headwaySeconds) {
    Situation situation = situation(Map.of(EASTBOUND, unheard(0, 40)));
    situation
        .queues()
        .set(
            EASTBOUND.queue(),
            new Situation.Approach(List.of(), headwaySeconds, 1, 0, 0, 0, unheard(0, 40)));

    assertThat(after(40, ROWS, situation).crossed).isCloseTo(40 / headwaySeconds, within(0.5));
  }

  @Test
  void aTurnWaitsForAnUncertainOncomingQueue() {
    Situation situation = situation(Map.of(WESTBOUND, unheard(0, 5)), standing(TURN_ACROSS));

    assertThat(crossings(ROWS, situation)[0]).as("five headways").isBetween(8.0, 13.0);
  }

  @Test
  void aCopyOfAStateKeepsNothingFromAnEarlierSituation() {
    QueueModel model = model(situation(Map.of(WESTBOUND, unheard(0.4, 20))));
    var reused = new QueueState(model.demand);
    reused.copy(model.demand, after(10, ROWS, situation(Map.of(WESTBOUND, unheard(0.4, 20)))));
    Situation turnersAlone = situation(Map.of(TURN_ACROSS, unheard(0, 10)));
    double crossed = after(20, ROWS, turnersAlone).crossed;

    reused.copy(model.demand, model.start());
    model.run(reused, MODEL.changes.between(ROWS, ROWS), 0, 0, 20, null);

    assertThat(reused.crossed).isEqualTo(crossed);
  }
}
