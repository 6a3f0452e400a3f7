package shingo.road.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.Movement;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.route.RoadGraph;
import shingo.road.signal.Light;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.testing.Slow;

class IslandTest {
  private static RoadMap map(int rows, int columns, boolean drivesOnLeft) {
    List<GridLayout.Way> both = List.of(GridLayout.Way.BOTH);
    return Grid.island(
            new GridLayout(
                rows, columns, 200, 200, 2, 2, 0, 16.7, drivesOnLeft, both, both, 96, 3, 2, 5, 0.5))
        .map();
  }

  private static Set<String> roads(RoadMap map) {
    return map.roads().stream().map(Road::name).collect(Collectors.toSet());
  }

  @Test
  void itHasANarrowingAParkAndADiagonal() {
    Set<String> roads = roads(map(24, 7, false));
    assertThat(roads)
        .contains("r5c1-r4c1", "r4c5-r5c5", "r12c0-r11c0", "r11c6-r12c6", "r15c2-r16c3")
        .noneMatch(name -> name.matches("r5c[06]-.*"))
        .noneMatch(name -> name.matches("r1[123]c3-.*"));
  }

  @ParameterizedTest
  @CsvSource({"20, 7, false", "24, 7, true", "33, 11, false", "71, 15, false"})
  @Slow
  void onlyArterialsAreTwoWayAndEveryRoadLeadsToEveryOther(int rows, int columns, boolean left) {
    RoadMap map = map(rows, columns, left);
    Set<String> roads = roads(map);
    RoadGraph.Search search = new RoadGraph(map).byFreeTime();
    RoadGraph.Tree fromFirst = search.from(0);
    assertThat(map.roads())
        .allMatch(
            road ->
                road.laneCount()
                    == (roads.contains(road.toJunction() + "-" + road.fromJunction()) ? 2 : 1))
        .allMatch(road -> Double.isFinite(fromFirst.cost(road.id())))
        .allMatch(road -> search.between(road.id(), 0) != null);
  }

  @ParameterizedTest
  @CsvSource({"24, 7, false", "24, 7, true"})
  void ofTwoFoesThatAreGreenTogetherOneYields(int rows, int columns, boolean left) {
    RoadMap map = map(rows, columns, left);
    for (Movement way : map.movements()) {
      assertThat(way.signalled() || way.foes().length == 0).isTrue();
      for (int foe : way.foes()) {
        Program program = map.signal(way.signal()).program();
        assertThat(program.together(way.head(), map.movement(foe).head(), Light::priority))
            .isFalse();
      }
    }
    assertThat(map.signals().stream().map(Signal::program))
        .allMatch(program -> program.cycleMs() == 96_000 && program.offsetMs() == 0);
  }
}
