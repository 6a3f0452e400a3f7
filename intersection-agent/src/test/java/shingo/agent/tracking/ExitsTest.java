package shingo.agent.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.site.TrafficParameters.SPACING_M;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.AgentFixture;
import shingo.agent.baseline.FixedController;
import shingo.agent.control.Situation;
import shingo.proto.Beacon;
import shingo.proto.Forecast;

/** Cars of 4.5 m on the eastbound exit, which ends at the neighbour's stop line. */
class ExitsTest {
  private static final String EXIT = "r0c0-r0c1";
  private static final double LENGTH_M = SITE.exits().get(EASTBOUND.exit()).lengthM();

  private final AgentFixture fixture =
      new AgentFixture(true, (site, settings) -> new FixedController(0));

  /** A car whose rear is this far along the exit. */
  private Beacon car(int id, double rearM, double speedMps) {
    return fixture.car(id, EXIT, LENGTH_M - rearM - 4.5, speedMps, "r0c1-east0");
  }

  private Situation.Exit hear(Beacon... beacons) {
    fixture.tick(beacons);
    // An agent that waits for its neighbour plans at the deadline.
    fixture.agent.deadline(fixture.nowMs);
    return fixture.situation.exits().get(EASTBOUND.exit());
  }

  @Test
  void movingTrafficLeavesAnExitOpen() {
    Situation.Exit exit = hear(car(1, 10, 8), car(2, 30, 8));
    assertThat(exit.standing()).isZero();
    assertThat(exit.room()).isInfinite();
  }

  @Test
  void theRoomEndsAtTheRearOfTheLastStandingCar() {
    Situation.Exit exit = hear(car(1, 28, 0), car(2, 21, 0));
    assertThat(exit.standing()).isEqualTo(2);
    assertThat(exit.room()).isCloseTo(21 / SPACING_M, within(0.05));
    assertThat(fixture.situation.exits().get(SOUTHBOUND.exit()).room()).isInfinite();
  }

  @Test
  void onlyMovingCarsBehindTheQueueTakeUpItsRoom() {
    assertThat(hear(car(1, 21, 0), car(2, 2, 5), car(3, 60, 5)).room()).isCloseTo(2, within(0.05));
  }

  @Test
  void theRoomIsNeverNegative() {
    assertThat(hear(car(1, 6, 0), car(2, -1, 2)).room()).isZero();
  }

  @Test
  void withNoWordFromTheNeighbourTheQueueIsGuessedToMoveIn15Seconds() {
    assertThat(hear(car(1, 21, 0)).clearsSeconds()).isEqualTo(15);
  }

  @Test
  void theNeighboursOutlookTimesTheStartingWave() {
    hear(car(1, 21, 0));
    List<Forecast.Outlook> movingIn10 =
        IntStream.range(0, SITE.rules().heads())
            .mapToObj(head -> new Forecast.Outlook(head, new byte[] {10}, 10))
            .toList();
    fixture.agent.receive(new Forecast(1, fixture.nowMs + 1000, List.of(), movingIn10));
    hear(car(1, 21, 0));
    double waveSeconds = (LENGTH_M - 21 - 4.5) / 6;
    assertThat(hear(car(1, 21, 0)).clearsSeconds()).isCloseTo(9 + waveSeconds, within(0.1));
  }
}
