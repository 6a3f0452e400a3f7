package shingo.agent.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.TURN_ACROSS;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.Crossroads;
import shingo.agent.site.Site;
import shingo.road.Turn;

class TurnCountsTest {
  private static void count(TurnCounts turns, Site site, Map<Site.Link, Integer> probes) {
    for (int round = 0; round < 20; round++) {
      for (Site.Link link : site.links()) {
        IntStream.range(0, probes.getOrDefault(link, 0)).forEach(probe -> turns.count(link));
      }
    }
    turns.shareOut(new double[site.links().size()]);
  }

  @Test
  void theSharesOfALaneFollowItsProbesAndNoTurnIsRuledOut() {
    var turns = new TurnCounts(SITE);
    assertThat(turns.shareOfLane(EASTBOUND)).isGreaterThan(turns.shareOfLane(TURN_ACROSS));

    count(turns, SITE, Map.of(EASTBOUND, 1, TURN_ACROSS, 3));

    assertThat(turns.shareOfLane(TURN_ACROSS)).isCloseTo(0.75, within(0.06));
    double[] shares =
        Arrays.stream(SITE.linksOf(EASTBOUND.queue())).mapToDouble(turns::shareOfLane).toArray();
    assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-9));
    assertThat(Arrays.stream(shares).min().orElseThrow()).isPositive();
  }

  @Test
  void fadingKeepsTheRateOfASteadyFlow() {
    var bench = new FlowsFixture();
    bench.pass(7200, Map.of(EASTBOUND, 0.5));

    assertThat(bench.turns.seconds()).isLessThan(3600);
    assertThat(bench.turns.probesOfLane(EASTBOUND.queue()) / bench.turns.seconds())
        .as("one in five of them")
        .isCloseTo(0.1, withinPercentage(2));
  }

  @Test
  void twoLanesAreInterchangeableUntilOneIsFullOfTurners() {
    Site site = Crossroads.site(2);
    Site.Link turn =
        site.links().stream()
            .filter(link -> link.movement().turn() == Turn.RIGHT)
            .findFirst()
            .orElseThrow();
    int road = site.map().fromRoad(turn.movement());
    int beside =
        IntStream.range(0, site.queues().size())
            .filter(queue -> queue != turn.queue() && site.queues().get(queue).road() == road)
            .findFirst()
            .orElseThrow();
    var turns = new TurnCounts(site);
    assertThat(turns.interchangeable(turn.queue(), beside)).isTrue();

    count(turns, site, Map.of(turn, 2));

    assertThat(turns.interchangeable(turn.queue(), beside)).isFalse();
    assertThat(turns.probesOfLane(beside)).isZero();
  }
}
