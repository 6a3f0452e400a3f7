package shingo.agent.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.NORTHBOUND;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.WESTBOUND;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;

class FlowEvidenceTest {
  private static final Map<Site.Link, Double> BUSY_ROWS =
      Map.of(EASTBOUND, 0.25, WESTBOUND, 0.25, SOUTHBOUND, 0.03, NORTHBOUND, 0.03);
  private static final Map<Site.Link, Double> BUSY_COLUMNS =
      Map.of(EASTBOUND, 0.03, WESTBOUND, 0.03, SOUTHBOUND, 0.25, NORTHBOUND, 0.25);

  private final FlowsFixture bench = new FlowsFixture();

  private void remember(Map<Site.Link, Double> perSecond) {
    var counts = new FlowEvidence.Counts(SITE.links().size());
    Arrays.fill(counts.seconds(), 3600);
    perSecond.forEach((link, flow) -> counts.vehicles()[link.id()] = 3600 * flow);
    bench.flows.remember(counts);
  }

  @Test
  void aFlowIsItsProbesOverThePenetrationRate() {
    bench.pass(1200, BUSY_ROWS);

    assertThat(bench.flow(EASTBOUND).mean()).isCloseTo(0.25, withinPercentage(10));
    assertThat(bench.flow(SOUTHBOUND).mean())
        .as("few probes, so a little towards the guess")
        .isBetween(0.03, 0.05);
  }

  @Test
  void aLaneThatIsNeverHeardKeepsAFlow() {
    bench.pass(1200, Map.of(EASTBOUND, 0.25));

    assertThat(bench.flow(SOUTHBOUND).mean())
        .as("about one probe in 1200 s, or 0.004")
        .isBetween(0.001, 0.015);
  }

  @Test
  void withVeryFewRadiosAndNoDetectorsTheGuessIsHigher() {
    var few = new Situation.Uncertain(0.005, 0);
    bench.flows.detected(queue -> true);
    bench.flows.update(few);
    double likely = bench.flow(EASTBOUND).mean();

    bench.flows.detected(queue -> false);
    bench.flows.update(few);

    assertThat(bench.flow(EASTBOUND).mean()).isBetween(1.3 * likely, 2 * likely);
  }

  @Test
  void aRightMemoryKeepsItsTrustAndNarrowsTheEstimate() {
    var forgetful = new FlowsFixture();
    forgetful.pass(180, BUSY_ROWS);
    remember(BUSY_ROWS);
    bench.pass(180, BUSY_ROWS);

    assertThat(bench.flows.trust()).isGreaterThan(0.8);
    assertThat(bench.flow(EASTBOUND).variance()).isLessThan(forgetful.flow(EASTBOUND).variance());
  }

  @Test
  void aWrongMemoryLosesItsTrustWithinMinutes() {
    remember(BUSY_COLUMNS);
    bench.pass(180, BUSY_ROWS);

    assertThat(bench.flows.trust()).isLessThan(0.01);
    assertThat(bench.flow(EASTBOUND).mean()).isGreaterThan(3 * bench.flow(SOUTHBOUND).mean());
  }

  @Test
  void todaysCountsOweNothingToTheMemory() {
    remember(BUSY_COLUMNS);
    bench.pass(0, Map.of());

    assertThat(bench.flows.today(1800).vehicles())
        .containsExactly(new FlowsFixture().flows.today(1800).vehicles(), within(0.5));
  }
}
