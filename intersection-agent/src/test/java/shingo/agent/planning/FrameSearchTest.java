package shingo.agent.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.MODEL;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.arriving;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.standing;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.Frame;

/** The rows are green, in a cycle of 60 s that gives each stage half. */
class FrameSearchTest {
  /**
   * When the columns are asked for.
   *
   * @param left the seconds that the frame still gives to the rows
   * @param price of each of those that is withheld
   */
  private static int change(int left, double price, Arrival... cars) {
    int[] ends = IntStream.range(-2, 6).map(turn -> left + 30 * turn).toArray();
    double[] prices =
        IntStream.range(0, 91).mapToDouble(at -> price * Math.min(at, left)).toArray();
    var frame = new Frame(0, 2, ends, ROWS, new int[] {EASTBOUND.head()}, new double[][] {prices});
    return new FrameSearch(MODEL)
        .decide(situation(cars), frame, false).plan().stream()
            .filter(change -> change.stage() == COLUMNS)
            .mapToInt(Decision.Change::atSeconds)
            .findFirst()
            .orElseThrow();
  }

  @Test
  void withNobodyAboutItKeepsToTheFrame() {
    assertThat(change(20, 0)).isEqualTo(20);
  }

  @Test
  void aGreenEndsEarlyForAQueueUnlessThePlatoonDownstreamLosesMore() {
    assertThat(change(20, 0.5, standing(SOUTHBOUND), standing(SOUTHBOUND))).isZero();
    assertThat(change(20, 5, standing(SOUTHBOUND), standing(SOUTHBOUND))).isEqualTo(20);
  }

  @Test
  void aGreenStretchesForCarsThatWouldJustMissIt() {
    assertThat(change(1, 0, standing(SOUTHBOUND), arriving(EASTBOUND, 4), arriving(EASTBOUND, 6)))
        .isBetween(3, 6);
  }
}
