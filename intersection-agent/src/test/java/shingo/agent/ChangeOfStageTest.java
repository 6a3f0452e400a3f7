package shingo.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.agent.baseline.FixedController;
import shingo.agent.control.ClearanceExtension;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.planning.CopController;
import shingo.proto.Beacon;
import shingo.proto.StageRequest;
import shingo.road.signal.SignalRules;

/** The rows have green, and the columns are next. */
class ChangeOfStageTest {
  private static final int ROWS = 0;
  private static final int COLUMNS = 1;

  private final SignalRules rules = new SignalRules(AgentFixture.GRID.map().signal(0));

  /** What a controller asks for after 20 s, with one car far off on the green and eight at red. */
  private static StageRequest.Wish wish(double queuedBeyondHearing) {
    CopController[] planner = new CopController[1];
    var bench =
        new AgentFixture(
            false,
            (site, settings) -> {
              planner[0] = new CopController(site, settings);
              return new FixedController(0);
            });
    IntStream.range(0, 20).forEach(second -> bench.tick());
    bench.tick(
        IntStream.range(0, 9)
            .mapToObj(
                id ->
                    id == 0
                        ? bench.car(id, "west0-r0c0", 120, 11, "r0c0-r0c1")
                        : bench.car(id, "north0-r0c0", 7 * id - 6, 0, "r0c0-south0"))
            .toArray(Beacon[]::new));
    Situation seen = bench.situation;
    List<Situation.Approach> queues =
        seen.queues().stream()
            .map(
                queue ->
                    new Situation.Approach(
                        queue.arrivals(),
                        queue.headwaySeconds(),
                        queue.startUpSeconds(),
                        queue.freeSeconds(),
                        queue.inside(),
                        queue.arrivals().size() < 8 ? queuedBeyondHearing : 0,
                        queue.estimate()))
            .toList();
    return planner[0].decide(with(seen, queues, seen.clearSeconds())).wish();
  }

  private static Situation with(
      Situation seen, List<Situation.Approach> queues, double[] clearSeconds) {
    return new Situation(
        seen.nowMs(),
        seen.heads(),
        queues,
        seen.exits(),
        seen.flowsPerSecond(),
        seen.waitedSeconds(),
        seen.called(),
        clearSeconds,
        seen.informed(),
        seen.allHeard(),
        seen.evidence(),
        seen.prices(),
        seen.walkers());
  }

  /** When the columns get green, if the rows' last vehicle needs this long in each second. */
  private int columnsOpenAt(IntToDoubleFunction clearSeconds) {
    var clearance = new ClearanceExtension(rules);
    int[] second = {0};
    var bench =
        new AgentFixture(
            false,
            (site, settings) ->
                seen -> {
                  double[] needs = new double[rules.heads()];
                  Arrays.setAll(
                      needs,
                      head ->
                          rules.stages().get(ROWS).lights().green(head)
                              ? clearSeconds.applyAsDouble(second[0])
                              : 0);
                  return new Decision(
                      clearance.check(
                          new StageRequest.Show(COLUMNS), seen.heads(), seen.nowMs(), needs),
                      List.of(),
                      new double[0]);
                });
    while (second[0] < 60 && !bench.lights().equals(rules.stages().get(COLUMNS).lights())) {
      bench.tick();
      second[0]++;
    }
    return second[0] - 1;
  }

  @Test
  void aGreenIsKeptForAQueueThatReachesBeyondHearing() {
    assertThat(wish(0)).isEqualTo(new StageRequest.Show(COLUMNS));
    assertThat(wish(100)).isEqualTo(new StageRequest.Show(ROWS));
  }

  @Test
  void crossTrafficWaitsForAStragglerButNotForEver() {
    // 5 s of minimum green and 6 s of intergreen.
    assertThat(columnsOpenAt(second -> 0)).isEqualTo(11);
    assertThat(columnsOpenAt(second -> 2)).as("nearly across").isEqualTo(11);
    assertThat(columnsOpenAt(second -> 14 - second)).isEqualTo(14);
    assertThat(columnsOpenAt(second -> 4)).as("stuck").isEqualTo(15);
    assertThat(columnsOpenAt(second -> 10 - second / 2.0)).as("creeping on").isEqualTo(19);
    assertThat(columnsOpenAt(second -> 100 - second)).as("never across").isEqualTo(23);
  }
}
