package shingo.agent.estimation.upstream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.AgentFixture;
import shingo.agent.guard.Heads;
import shingo.agent.site.Site;
import shingo.agent.tracking.Lineup;
import shingo.agent.tracking.Track;
import shingo.agent.tracking.VehicleTracker;
import shingo.proto.Beacon;
import shingo.road.Lane;

/** Probes have been crossing the southbound stop line at 0.1 a second. */
class OutOfRangeQueueEstimatorTest {
  private final OutOfRangeQueueEstimator beyond = new OutOfRangeQueueEstimator();
  private final VehicleTracker tracks = new VehicleTracker(SITE);
  private final Heads heads = new Heads(SITE.rules(), SITE.stages().get(ROWS).lights());
  private final Lineup lineup = new Lineup(SITE, heads);
  private long nowMs;

  /** Cars stand at these distances from the line for so long. */
  private void stand(int seconds, double... toLineM) {
    Lane lane = SITE.queues().get(SOUTHBOUND.queue());
    int exit = SITE.exits().get(SOUTHBOUND.exit()).road();
    for (int second = 0; second < seconds; second++) {
      nowMs += 1000;
      List<Beacon> beacons =
          IntStream.range(0, toLineM.length)
              .mapToObj(
                  id -> AgentFixture.beacon(SITE.map(), id, nowMs, lane, toLineM[id], 0, exit))
              .toList();
      tracks.update(
          nowMs,
          1,
          beacons,
          heads,
          new VehicleTracker.Listener() {
            @Override
            public void passed(Track track, Site.Link link, double agoSeconds) {}

            @Override
            public void turned(Track track, Site.Link link) {}
          });
      lineup.update(nowMs, tracks.all(), true);
      beyond.update(lineup.line(SOUTHBOUND.queue()), 1, 0.1);
    }
  }

  @Test
  void aQueueThatStandsWhereItWasFirstHeardGrowsOutOfHearingUntilTheEdgeIsClear() {
    stand(31, 143, 150);
    assertThat(beyond.vehicles()).as("30 s at twice the flow").isCloseTo(6, within(0.01));

    stand(10);
    assertThat(beyond.vehicles()).isZero();
  }

  @Test
  void aQueueWhoseLastCarHasDrivenUpToItIsHeardWhole() {
    stand(1, 100, 150);
    stand(30, 100, 107);

    assertThat(beyond.vehicles()).isZero();
  }
}
