package shingo.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.sim.scenario.Scenarios;

class PlacementTest {
  /** At random, only one link in {@code nodes} would stay on a node. */
  @ParameterizedTest
  @CsvSource({"4x4, 4, 0.66", "4x4, 3, 0.6", "2x12, 3, 0.8", "20x20, 3, 0.9", "20x20, 7, 0.85"})
  void nodesGetEvenSharesAndMostLinksStayOnOne(String grid, int nodes, double leastShare) {
    RoadMap map = Scenarios.load("grid:" + grid, List.of(), null).map();
    int[] nodeOf =
        Arrays.stream(Placement.places(map))
            .mapToInt(place -> Placement.node(place, nodes))
            .toArray();
    var neighbourhood = new Neighbourhood(map);
    int[] held = new int[nodes];
    int links = 0;
    int inside = 0;
    for (int signal = 0; signal < nodeOf.length; signal++) {
      held[nodeOf[signal]]++;
      for (int neighbour : neighbourhood.of(signal)) {
        links++;
        inside += nodeOf[neighbour] == nodeOf[signal] ? 1 : 0;
      }
    }
    assertThat(inside / (double) links).isGreaterThan(leastShare);
    assertThat(Arrays.stream(held).max().orElseThrow())
        .isLessThanOrEqualTo(nodeOf.length / nodes + 1);
  }

  @Test
  void agentsMoveToANewNodeButNotToTidyUpAfterADeadOne() {
    assertThat(Placement.uneven(new int[] {5, 4, 0})).isTrue();
    assertThat(Placement.uneven(new int[] {6, 3})).isFalse();
  }
}
