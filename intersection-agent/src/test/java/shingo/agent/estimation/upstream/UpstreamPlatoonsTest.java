package shingo.agent.estimation.upstream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.WESTBOUND;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import shingo.agent.site.Feed;
import shingo.proto.Forecast;

/** The neighbour is 20 s away. It lets 0.4 vehicles a second go for 10 s, and 0.1 on average. */
class UpstreamPlatoonsTest {
  private static final int ROAD = SITE.queues().get(WESTBOUND.queue()).road();

  private final UpstreamPlatoons platoons =
      new UpstreamPlatoons(SITE, List.of(new Feed(1, ROAD, 0, ROAD, 1, 20, 200)));

  @BeforeEach
  void hearOfAPlatoon() {
    byte[] hundredths = new byte[40];
    Arrays.fill(hundredths, 10, 20, (byte) 40);
    platoons.hear(
        new Forecast(
            1,
            0,
            List.of(),
            List.of(),
            0,
            0,
            List.of(new Forecast.Discharge(ROAD, 0.1, hundredths)),
            List.of()));
    platoons.update(0, queue -> 0.1);
  }

  private double weight(int afterSeconds) {
    return platoons.weight(WESTBOUND.queue(), afterSeconds);
  }

  @Test
  void aPlatoonComesOneTravelTimeLaterAndTheMeanFlowIsKept() {
    assertThat(weight(35)).isBetween(2.5, 4.0);
    assertThat(weight(50)).isLessThan(0.4);
    assertThat(IntStream.range(10, 70).mapToDouble(this::weight).average().orElseThrow())
        .isCloseTo(1, within(0.01));
    assertThat(platoons.weight(EASTBOUND.queue(), 35)).as("another approach").isEqualTo(1);
  }

  @Test
  void aPlatoonCountsForLessWhereMostTrafficComesFromElsewhere() {
    platoons.update(0, queue -> 0.5);

    assertThat(weight(35)).isBetween(1.5, 2.0);
  }

  @Test
  void theFlowIsSteadyOnceAllThatWasReportedHasCome() {
    platoons.update(70_000, queue -> 0.1);

    assertThat(weight(0)).isEqualTo(1);
  }
}
