package shingo.agent.situation;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.TURN_ACROSS;

import org.junit.jupiter.api.Test;
import shingo.agent.guard.Heads;
import shingo.agent.site.Site;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;

/** The crossroads is made large: each path is 31 m long, and turners wait 12 m along it. */
class UnheardTurnersTest {
  private static final Site LARGE = large();

  private final UnheardTurners turners = new UnheardTurners(LARGE);

  private static Site large() {
    RoadMap small = SITE.map();
    var map =
        new RoadMap(
            small.roads(),
            small.lanes(),
            small.movements().stream().map(UnheardTurnersTest::lengthened).toList(),
            small.signals(),
            small.projection());
    return new Site(map, new MapMatcher(map), SITE.rules(), new Neighbourhood(map));
  }

  private static Movement lengthened(Movement one) {
    return new Movement(
        one.id(),
        one.fromLane(),
        one.toLane(),
        one.turn(),
        one.shape(),
        31,
        one.speedMps(),
        12,
        one.signal(),
        one.head(),
        one.foes(),
        one.yieldsTo());
  }

  private double clearSeconds(int stage, double turning) {
    double[] seconds = new double[LARGE.rules().heads()];
    turners.update(
        queue -> turning, new Heads(LARGE.rules(), LARGE.stages().get(stage).lights()), 1, seconds);
    return seconds[TURN_ACROSS.head()];
  }

  @Test
  void theSecondTurnerHasFurthestToGoAndItsTimeRunsOutAfterTheGreen() {
    assertThat(clearSeconds(ROWS, 0.5)).as("a headway, and 16 m from rest").isEqualTo(6);
    assertThat(clearSeconds(COLUMNS, 0.5)).isEqualTo(5);
    assertThat(clearSeconds(COLUMNS, 0.5)).isEqualTo(4);
  }

  @Test
  void withNobodyExpectedTheJunctionIsClear() {
    assertThat(clearSeconds(ROWS, 0)).isZero();
  }
}
