package shingo.road.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.Segment;
import shingo.road.Turn;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Point;
import shingo.road.signal.Light;
import shingo.road.signal.Program;

class GridTest {
  private static Grid grid(
      int rows, int columns, int lanes, double pocketM, boolean left, GridLayout.Way rowWay) {
    return Grid.of(
        new GridLayout(
            rows,
            columns,
            200,
            200,
            lanes,
            lanes,
            pocketM,
            40 / 3.6,
            left,
            List.of(rowWay),
            List.of(GridLayout.Way.BOTH),
            90,
            3,
            3,
            5,
            0.5));
  }

  @ParameterizedTest
  @CsvSource({"true,RIGHT", "false,LEFT"})
  void onlyTheTurnAcrossTrafficYieldsAtGreen(boolean drivesOnLeft, Turn across) {
    RoadMap map = grid(1, 1, 1, 0, drivesOnLeft, GridLayout.Way.BOTH).map();
    for (Movement movement : map.movements()) {
      Light green =
          map.signal(0).program().steps().stream()
              .map(step -> step.lights().at(movement.head()))
              .filter(Light::green)
              .findFirst()
              .orElseThrow();
      assertThat(green).isEqualTo(movement.turn() == across ? Light.PERMITTED : Light.PROTECTED);
    }
  }

  /** A crossroads has 16 points where paths cross, and three ways into each of four exits. */
  @Test
  void aCrossroadsHasTheTextbooksConflicts() {
    RoadMap map = grid(1, 1, 1, 0, true, GridLayout.Way.BOTH).map();
    assertThat(map.movements().stream().mapToInt(movement -> movement.foes().length).sum() / 2)
        .isEqualTo(16 + 4 * 3);
  }

  @Test
  void theFixedPlanIsThePapers() {
    Program program = grid(1, 1, 1, 0, true, GridLayout.Way.BOTH).map().signal(0).program();
    assertThat(program.steps())
        .extracting(step -> step.durationMs() / 1000)
        .containsExactly(39L, 3L, 3L, 39L, 3L, 3L);
  }

  @Test
  void aOneWayRowHasOneEntry() {
    assertThat(grid(2, 3, 1, 0, true, GridLayout.Way.FORWARD).entries())
        .filteredOn(Grid.Entry::onRow)
        .hasSize(2);
  }

  @Test
  void neighboursAreTheAdjacentSignalsAndAlternateInColour() {
    var neighbourhood = new Neighbourhood(grid(3, 3, 2, 30, false, GridLayout.Way.BOTH).map());
    assertThat(neighbourhood.of(4)).containsExactly(1, 3, 5, 7);
    assertThat(neighbourhood.of(0)).containsExactly(1, 3);
    assertThat(IntStream.range(0, 9).filter(neighbourhood::odd)).containsExactly(1, 3, 5, 7);
  }

  @Test
  void everyPlaceOnALaneMatchesThatLaneAndNotTheOneOpposite() {
    RoadMap map = grid(2, 2, 2, 30, true, GridLayout.Way.BOTH).map();
    var matcher = new MapMatcher(map);
    for (Lane lane : map.lanes()) {
      Point at = lane.shape().at(10);
      MapMatcher.Match match =
          matcher.match(
              at.x() + 0.7, at.y() - 0.7, lane.shape().headingDeg(0) + 5, MapMatcher.NO_ROAD, null);
      assertThat(match.segment()).isSameAs(lane);
      assertThat(match.alongM()).isCloseTo(10, within(0.71));
    }
    assertThat(matcher.match(100, 100, 0, MapMatcher.NO_ROAD, null)).isNull();
  }

  @Test
  void aMatchFromTheLastLaneIsThatOfTheWholeMap() {
    RoadMap map = grid(2, 2, 2, 30, true, GridLayout.Way.BOTH).map();
    var matcher = new MapMatcher(map);
    var place = new MapMatcher.Candidate();
    var random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      Lane before = map.lane(random.nextInt(map.lanes().size()));
      Point at = before.shape().at(random.nextDouble(before.lengthM() + 20));
      double x = at.x() + 2 * random.nextGaussian();
      double y = at.y() + 2 * random.nextGaussian();
      double headingDeg = before.shape().headingDeg(0);
      matcher.match(place.at(x, y, headingDeg, VehicleClass.PETROL, MapMatcher.NO_ROAD), before);
      assertThat(
              place.segment() == null
                  ? null
                  : new MapMatcher.Match(place.segment(), place.alongM(), place.offM()))
          .isEqualTo(
              matcher.match(
                  x, y, headingDeg, VehicleClass.PETROL, MapMatcher.NO_ROAD, before, null));
    }
  }

  @Test
  void aGuessAtTheSegmentNeverChangesAMatch() {
    RoadMap map = grid(2, 2, 2, 30, true, GridLayout.Way.BOTH).map();
    var matcher = new MapMatcher(map);
    var random = new SplittableRandom(1);
    for (Movement movement : map.movements()) {
      // Where the paths of one lane part, several segments match equally well.
      Point at = movement.shape().first();
      double x = at.x() + random.nextInt(2) * random.nextGaussian();
      double headingDeg = movement.shape().headingDeg(0);
      MapMatcher.Match plain = matcher.match(x, at.y(), headingDeg, MapMatcher.NO_ROAD, null);
      for (Segment guess : List.of(movement, map.lane(movement.fromLane()), map.lane(0))) {
        assertThat(
                matcher.match(
                    x, at.y(), headingDeg, VehicleClass.PETROL, MapMatcher.NO_ROAD, null, guess))
            .isNotNull()
            .isEqualTo(plain);
      }
    }
  }
}
