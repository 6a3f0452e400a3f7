package shingo.agent.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.Crossroads;
import shingo.agent.control.Arrival;
import shingo.agent.site.Site;
import shingo.files.memory.AgentMemory;
import shingo.proto.Traffic;
import shingo.road.Turn;

/** Also tests {@link StoppedProbe} and {@link RadioSurvey}. One vehicle in ten has a radio. */
class ProbeStopsTest {
  private static final Site TWO_LANES = Crossroads.site(2);

  /** Straight on from each of its two northern lanes. */
  private static final List<Site.Link> SOUTHWARD =
      TWO_LANES.links().stream()
          .filter(link -> TWO_LANES.queues().get(link.queue()).name().startsWith("north0"))
          .filter(link -> link.movement().turn() == Turn.STRAIGHT)
          .toList();

  private static EstimatorFixture afterRed(Site site, int seconds) {
    var bench = new EstimatorFixture(site, AgentMemory.NONE);
    bench.tellPenetration(0.1);
    bench.pass(seconds);
    return bench;
  }

  private static EstimatorFixture stoppedBehind(int vehicles) {
    EstimatorFixture bench = afterRed(SITE, 40);
    bench.stop(SOUTHBOUND, 1 + 7 * vehicles);
    return bench;
  }

  @Test
  void aProbeInTheNinthPlaceShowsAQueueOfNine() {
    assertThat(stoppedBehind(8).lane(SOUTHBOUND).queueVehicles())
        .as("and 2 s of newcomers")
        .isBetween(9f, 9.8f);
  }

  @Test
  void thoseAheadOfAProbeOnASharedLaneDoNotAllTurnItsWay() {
    assertThat(stoppedBehind(8).situation.queues().get(SOUTHBOUND.queue()).arrivals())
        .filteredOn(arrival -> arrival.source() == Arrival.Source.UNSEEN)
        .hasSize(8)
        .anyMatch(arrival -> arrival.link().id() == SOUTHBOUND.id())
        .anyMatch(arrival -> arrival.link().id() != SOUTHBOUND.id());
  }

  @Test
  void theFurtherBackAProbeStopsTheHigherIsTheFlow() {
    float guessed = afterRed(SITE, 45).lane(SOUTHBOUND).flowPerSecond();

    assertThat(stoppedBehind(8).lane(SOUTHBOUND).flowPerSecond())
        .as("towards 8 in 42 s")
        .isBetween(1.3f * guessed, 0.22f);
    assertThat(stoppedBehind(0).lane(SOUTHBOUND).flowPerSecond()).isLessThan(0.7f * guessed);
  }

  @Test
  void thePlacesAheadOfAProbeCountTowardsThePenetrationRate() {
    assertThat(stoppedBehind(5).estimator.counts())
        .extracting(Traffic::queued, Traffic::queuedHeard)
        .containsExactly(5.0, 0.0);
  }

  @Test
  void aProbeAheadCountsAsARadioAmongThosePlaces() {
    EstimatorFixture bench = afterRed(SITE, 40);
    bench.stop(SOUTHBOUND, 1);
    bench.tick(bench.car(1, SOUTHBOUND, 1, 0), bench.car(2, SOUTHBOUND, 28, 6));
    IntStream.range(0, 3)
        .forEach(
            second -> bench.tick(bench.car(1, SOUTHBOUND, 1, 0), bench.car(2, SOUTHBOUND, 22, 0)));

    assertThat(bench.estimator.counts())
        .extracting(Traffic::queued, Traffic::queuedHeard)
        .containsExactly(3.0, 1.0);
    assertThat(bench.lane(SOUTHBOUND).queueVehicles())
        .as("two probes, and two between")
        .isBetween(4f, 4.5f);
  }

  @Test
  void aHaltFarBeyondAnyLikelyQueueIsNotPutDownToTheSignal() {
    EstimatorFixture bench = afterRed(SITE, 5);
    bench.stop(SOUTHBOUND, 150);

    assertThat(bench.lane(SOUTHBOUND).queueVehicles()).as("21 would fit ahead").isLessThan(3);
  }

  @Test
  void aProbeThatPassesFreelyMakesAQueueLessLikely() {
    assertThat(queueAfterAProbeDrivesTo(-5)).isLessThan(0.75f * queueAfterAProbeDrivesTo(1));
  }

  private static float queueAfterAProbeDrivesTo(int lastM) {
    EstimatorFixture bench = afterRed(SITE, 20);
    bench.stage = COLUMNS;
    IntStream.of(15, 5, lastM)
        .forEach(toLineM -> bench.tick(bench.car(1, SOUTHBOUND, toLineM, 10)));
    return bench.lane(SOUTHBOUND).queueVehicles();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aProbeThatAnnouncesNoTurnCountsForTheLaneThatItStandsOn(int lane) {
    EstimatorFixture bench = afterRed(TWO_LANES, 30);
    bench.announcesTurns = false;
    bench.stop(SOUTHWARD.get(lane), 1 + 7 * 5);

    assertThat(bench.lane(SOUTHWARD.get(lane)).queueVehicles()).isBetween(6f, 6.8f);
    assertThat(bench.lane(SOUTHWARD.get(1 - lane)).queueVehicles()).isLessThan(5.5f);
  }
}
