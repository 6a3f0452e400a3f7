package shingo.agent.coordination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.MODEL;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.unheard;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.control.Situation;
import shingo.agent.control.Situation.Uncertain;

/** The own plan shares 90 s equally. Each stage needs 6 s of intergreen and 5 s of green. */
class SplitSearchTest {
  private static Situation flows(double rows, double columns, double doubt) {
    return situation(
        Map.of(
            EASTBOUND, unheard(new Uncertain(rows, Math.pow(doubt * rows, 2)), new Uncertain(0, 0)),
            SOUTHBOUND,
                unheard(
                    new Uncertain(columns, Math.pow(doubt * columns, 2)), new Uncertain(0, 0))));
  }

  private static Splits settled(Situation situation, int cycleSeconds) {
    var search = new SplitSearch(MODEL);
    IntStream.range(0, 5).forEach(round -> search.improve(situation, cycleSeconds));
    return search.of(cycleSeconds);
  }

  @Test
  void theOwnPlanStretchesToAnyCycleThatHasRoom() {
    assertThat(Splits.leastCycleSeconds(MODEL)).isEqualTo(22);
    assertThat(Splits.ofOwnPlan(MODEL, 90, 1).stageSeconds()).containsExactly(45, 45);
    // The first stage is asked for an intergreen before the plan shows it.
    assertThat(Splits.ownOffsetSeconds(MODEL)).isEqualTo(-6);
    assertThat(IntStream.rangeClosed(22, 200))
        .allMatch(cycle -> Splits.ofOwnPlan(MODEL, cycle, 1).sound())
        .allMatch(cycle -> Splits.ofOwnPlan(MODEL, cycle, 1).cycleSeconds() == cycle);
  }

  /** 0.2 vehicles a second, 2 s apart, need 36 of the 39 s of green. */
  @Test
  void theSaturationIsThatOfTheFullestLane() {
    assertThat(Splits.ofOwnPlan(MODEL, 90, 1).saturation(flows(0.2, 0.05, 0)))
        .isCloseTo(36 / 39.0, within(0.03));
  }

  @Test
  void theHeavierRoadGetsMoreGreenOnceTheFlowsAreKnown() {
    int[] known = settled(flows(0.15, 0.08, 0), 60).stageSeconds();
    assertThat(known[ROWS]).isGreaterThan(known[COLUMNS] + 6);
    assertThat(settled(flows(0.15, 0.08, 0.8), 60).stageSeconds()).containsExactly(30, 30);
  }

  @Test
  void onlyALightSignalRunsTwoCyclesInOne() {
    assertThat(settled(flows(0.15, 0.01, 0), 120).repeats()).isEqualTo(2);
    assertThat(settled(flows(0.18, 0.18, 0), 100).repeats()).isEqualTo(1);
  }
}
