package shingo.agent.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.SITE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TrafficHistoryTest {
  private static final String EASTBOUND_LINK = "0 link west0-r0c0_0 r0c0-r0c1_0";

  private final Map<String, double[]> entries = new HashMap<>();
  private final List<String> misfits = new ArrayList<>();
  private final List<SaturationFlowEstimator> saturation =
      SITE.queues().stream().map(lane -> new SaturationFlowEstimator()).toList();

  private void store(String name, double... numbers) {
    entries.put(name, numbers);
  }

  private TrafficHistory start(FlowsFixture bench, long nowMs) {
    var history = new TrafficHistory(SITE, EstimatorFixture.memory(entries, misfits), saturation);
    history.update(nowMs, bench.flows);
    return history;
  }

  private void learnHalfAnHour(double eastboundPerSecond) {
    var bench = new FlowsFixture();
    TrafficHistory history = start(bench, 0);
    bench.pass(1800, Map.of(EASTBOUND, eastboundPerSecond));
    history.update(1_800_000, bench.flows);
  }

  private double storedFlow() {
    return entries.get(EASTBOUND_LINK)[0] / entries.get(EASTBOUND_LINK)[1];
  }

  /** The signal's whole flow, as an agent that starts at this time expects it. */
  private double expectedPerSecond(long nowMs) {
    var bench = new FlowsFixture();
    start(bench, nowMs);
    bench.pass(0, Map.of());
    return bench.flows.expectedPerSecond();
  }

  @Test
  void itStoresTheFlowsOfAllVehiclesAndNoShareOfRadios() {
    learnHalfAnHour(0.2);

    assertThat(storedFlow()).isCloseTo(0.2, withinPercentage(10));
    assertThat(entries.keySet())
        .allMatch(name -> name.startsWith("0 link ") || name.startsWith("lane "));
  }

  @Test
  void aLaterDayMovesTheFlowPartOfTheWay() {
    learnHalfAnHour(0.2);
    learnHalfAnHour(0.1);

    assertThat(storedFlow()).isBetween(0.115, 0.15);
  }

  @Test
  void aHalfHourSaysNothingOfOneThatIsHoursAway() {
    double guessed = expectedPerSecond(0);
    learnHalfAnHour(0.05);

    assertThat(expectedPerSecond(0)).isLessThan(0.7 * guessed);
    assertThat(expectedPerSecond(6 * 3_600_000)).isEqualTo(guessed);
  }

  @Test
  void aFileThatCountsVehiclesWithoutARadioApartStillGivesFlows() {
    store("0 lane west0-r0c0_0", 43.336906, 515.9957);
    store("0 link west0-r0c0_0 r0c0-north0_0", 4, 175.29047);
    store(EASTBOUND_LINK, 11, 175.29047);
    store("0 link west0-r0c0_0 r0c0-south0_0", 3, 175.29047);
    store("radios", 120, 9);

    // The agent saves at 300 s, when it has seen nothing of its own.
    var bench = new FlowsFixture();
    start(bench, 299_999).update(300_000, bench.flows);

    // The lane: (18 + 43.3) vehicles in (175 + 516 × 111/120) s. Of those, 11 in 18 go straight on.
    assertThat(storedFlow()).isCloseTo(0.094 * 11 / 18, withinPercentage(5));
    assertThat(entries).doesNotContainKeys("radios", "0 lane west0-r0c0_0");
    assertThat(misfits).isEmpty();
  }

  @Test
  void aLanesHeadwayIsRestored() {
    store(EASTBOUND_LINK, 11, 175);
    store("lane west0-r0c0_0", 2.4, 1.8);
    start(new FlowsFixture(), 0);

    assertThat(saturation.get(EASTBOUND.queue()).headwaySeconds()).isEqualTo(2.4);
  }

  @Test
  void aMemoryThatNamesNoLaneIsReportedAndAnEmptyOneIsNot() {
    start(new FlowsFixture(), 0);
    assertThat(misfits).isEmpty();

    store("0 link high-street_0 mill-lane_0", 11, 175);
    start(new FlowsFixture(), 0);
    assertThat(misfits).containsExactly("r0c0");
  }
}
