package shingo.agent.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class WebsterControllerTest {
  /** (1.5 × 10 + 5) / (1 − 0.6) is a cycle of 50 s, of which 40 s are green. */
  @Test
  void theCycleAndSplitsAreWebsters() {
    assertThat(WebsterController.greens(new double[] {0.45, 0.15}, 10))
        .containsExactly(new double[] {30, 10}, within(1e-9));
  }

  @Test
  void anOverloadedJunctionGetsTheLongestCycle() {
    assertThat(WebsterController.greens(new double[] {0.7, 0.7}, 10))
        .containsExactly(new double[] {55, 55}, within(1e-9));
  }
}
