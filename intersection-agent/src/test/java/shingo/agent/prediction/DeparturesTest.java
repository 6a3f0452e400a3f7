package shingo.agent.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.arriving;
import static shingo.agent.Crossroads.model;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.standing;
import static shingo.agent.Crossroads.unheard;
import static shingo.agent.Crossroads.waiting;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.road.emission.VehicleClass;

/** Also tests {@link OwnPlan}. It is green for rows until 39 s, and for columns from 45 s of 90. */
class DeparturesTest {
  private final OwnPlan plan = new OwnPlan(SITE);

  private Departures from(long planMs, Situation situation) {
    return Departures.of(model(situation), situation, plan.from(planMs, 90), 90);
  }

  @Test
  void aCycleHasTheStepsOfTheProgram() {
    assertThat(plan.cycleSeconds()).isEqualTo(90);
    assertThat(plan.cycle())
        .extracting(Decision.Change::atSeconds)
        .containsExactly(0, 39, 42, 45, 84, 87);
  }

  @Test
  void aPlanFromTheMiddleOfAStepBeginsInThePast() {
    assertThat(plan.from(80_000, 20))
        .extracting(Decision.Change::atSeconds)
        .containsExactly(-35, 4, 7, 10);
  }

  @Test
  void aQueueCrossesWhenThePlanOpensItsHead() {
    assertThat(from(30_000, situation(standing(SOUTHBOUND), standing(SOUTHBOUND))).passSeconds())
        .containsExactly(16, 18);
  }

  @Test
  void aCarThatMissesItsGreenWaitsForTheNext() {
    double[] seconds =
        from(30_000, situation(arriving(EASTBOUND, 8), arriving(EASTBOUND, 12))).passSeconds();

    assertThat(seconds).containsExactly(new double[] {8, 61}, within(0.5));
  }

  @Test
  void aProbeInTheUncertainQueueIsNotToldAgainAsUnheardFlow() {
    Departures departures =
        from(40_000, situation(Map.of(SOUTHBOUND, unheard(0, 5)), waiting(SOUTHBOUND, 5)));

    assertThat(
            IntStream.range(0, Departures.SECONDS)
                .mapToDouble(second -> departures.unheard(SOUTHBOUND.queue(), second))
                .sum())
        .isCloseTo(5, within(0.01));
    assertThat(departures.passSeconds()[0]).isBetween(6.0, 8.0);
  }

  @Test
  void aProbeThatStoppedFarBackDoesNotCrossBeforeItIsDue() {
    var far =
        new Arrival(
            Arrival.Source.HEARD,
            1,
            EASTBOUND,
            VehicleClass.PETROL,
            1,
            15,
            200,
            13,
            2,
            false,
            null,
            0);
    Situation situation = situation(Map.of(EASTBOUND, unheard(0, 0)), far);

    assertThat(model(situation).demand.inflows[EASTBOUND.queue()].start.mean).isZero();
    assertThat(from(0, situation).passSeconds()[0]).isBetween(15.0, 17.0);
  }

  @Test
  void anUncertainQueueLeavesAsAPlatoonAtTheSaturationFlow() {
    Departures departures = from(40_000, situation(Map.of(SOUTHBOUND, unheard(0, 5))));
    double[] bySecond =
        IntStream.range(0, Departures.SECONDS)
            .mapToDouble(second -> departures.unheard(SOUTHBOUND.queue(), second))
            .toArray();

    assertThat(Arrays.copyOf(bySecond, 5)).as("at red").containsOnly(0);
    assertThat(bySecond[10]).isCloseTo(0.5, within(0.01));
    assertThat(Arrays.stream(bySecond).sum()).isCloseTo(5, within(0.01));
  }
}
