package shingo.agent.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.MODEL;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.arriving;
import static shingo.agent.Crossroads.model;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.unheard;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.site.TrafficParameters;
import shingo.road.emission.VehicleClass;
import shingo.road.signal.Program;

/** Also tests what a demand is made of: {@link Inflow}, {@link QueuedArrival} and the slots. */
class DemandTest {
  private static final StageTransition HOLD = MODEL.changes.between(ROWS, ROWS);

  @Test
  void anInflowAddsUpItsBinsAndThenGoesOnAtTheMeanFlow() {
    Situation.Estimate platoon = unheard(0.1, 0);
    Arrays.fill(platoon.unheardPerSecond(), 0);
    platoon.unheardPerSecond()[2] = 0.5;
    Inflow inflow =
        model(situation(Map.of(SOUTHBOUND, platoon))).demand.inflows[SOUTHBOUND.queue()];

    assertThat(DoubleStream.of(8, 10, 88, 98).map(inflow::by).toArray())
        .containsExactly(new double[] {0, 1, 2, 3}, within(1e-9));
  }

  @Test
  void aProbeHasThoseAheadWhoComeBeforeItAndFitOnTheRoad() {
    Demand demand =
        model(
                situation(
                    Map.of(SOUTHBOUND, unheard(0.1, 4)),
                    arriving(SOUTHBOUND, 1.4),
                    arriving(SOUTHBOUND, 20)))
            .demand;

    assertThat(demand.arrivals[0].ahead).as("14 m of road").isCloseTo(2, within(1e-9));
    assertThat(demand.arrivals[1].ahead).as("4 + 20 × 0.1").isCloseTo(6, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"PETROL,0,0", "PETROL,1000,3", "BUS,0,3"})
  void thoseAheadOfAnAmbulanceOrAStoppedBusAreCountedSingly(
      VehicleClass kind, double priority, int listed) {
    Arrival ahead = Arrival.inferred(Arrival.Source.UNSEEN, SOUTHBOUND, 1, 0, 14, 0, 5);
    var last =
        new Arrival(
            Arrival.Source.HEARD, 1, SOUTHBOUND, kind, 1, 3, 14, 0, 5, false, null, priority);

    assertThat(model(situation(Map.of(SOUTHBOUND, unheard(0, 1)), ahead, ahead, last)).demand.count)
        .isEqualTo(listed);
  }

  @Test
  void aLikelyArrivalIsLeftToTheUncertainQueue() {
    Arrival likely = Arrival.inferred(Arrival.Source.LIKELY, SOUTHBOUND, 1, 0, 0, 0, 0);

    assertThat(model(situation(Map.of(SOUTHBOUND, unheard(0, 1)), likely)).demand.count).isZero();
  }

  @Test
  void aStageIsGoodEnoughUntilSomebodyIsDueAtARed() {
    assertThat(
            model(situation(arriving(EASTBOUND, 3), arriving(SOUTHBOUND, 20)))
                .demand
                .content(HOLD, 10))
        .isTrue();
    assertThat(model(situation(arriving(SOUTHBOUND, 5))).demand.content(HOLD, 10)).isFalse();
    assertThat(model(situation(Map.of(SOUTHBOUND, unheard(0, 2)))).demand.content(HOLD, 10))
        .isFalse();
  }

  @Test
  void aCarAtSpeedFreesTheLineSoonerThanOneFromAQueue() {
    QueuedArrival car = model(situation(arriving(EASTBOUND, 5))).demand.arrivals[0];

    assertThat(car.freesAt(5)).isEqualTo(5 + TrafficParameters.PLATOON_HEADWAY_SECONDS);
    assertThat(car.freesAt(20)).isEqualTo(22);
  }

  @ParameterizedTest
  @CsvSource({"8,7", "4.5,Infinity", "15,Infinity"})
  void aSlotIsPledgedIfItIsNearAndTheCarMustSlowForIt(double passSeconds, double secondLater) {
    var advised =
        new Arrival(
            Arrival.Source.HEARD,
            1,
            SOUTHBOUND,
            VehicleClass.PETROL,
            1,
            4,
            40,
            10,
            0,
            true,
            null,
            0);
    var slots = new CommittedSlots();
    slots.update(situation(advised), new double[] {passSeconds});

    assertThat(slots.seconds(advised, 1000)).isEqualTo(secondLater);
  }

  @Test
  void theSignalModelHasTheLightsOfEveryStepOfTheOwnPlan() {
    assertThat(new OwnPlan(SITE).cycle().stream().map(change -> MODEL.lights.get(change.stage())))
        .containsExactlyElementsOf(
            SITE.rules().signal().program().steps().stream().map(Program.Step::lights).toList());
  }
}
