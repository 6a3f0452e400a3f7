package shingo.agent.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.MODEL;
import static shingo.agent.Crossroads.NORTHBOUND;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.WESTBOUND;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.unheard;

import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import shingo.agent.Crossroads;
import shingo.agent.control.Situation;

/** The own plan shares its green evenly. One vehicle in twenty has a radio. */
class OwnPlanGateTest {
  private static final Situation UNEVEN = flows(0.15, 0.03, 0.05);

  private final OwnPlanGate gate = new OwnPlanGate(MODEL, new SteadyCycle(MODEL));
  private long nowMs;

  /** Each flow has this standard deviation, as a share of its mean. */
  private static Situation flows(double rows, double columns, double deviation) {
    Situation.Estimate row = lane(rows, deviation);
    Situation.Estimate column = lane(columns, deviation);
    return situation(
        Map.of(EASTBOUND, row, WESTBOUND, row, SOUTHBOUND, column, NORTHBOUND, column));
  }

  private static Situation.Estimate lane(double flow, double deviation) {
    return unheard(
        new Situation.Uncertain(flow, Math.pow(deviation * flow, 2)),
        new Situation.Uncertain(0, 0));
  }

  /** Whether it is off the plan after a minute, in each second of which these probes cross. */
  private boolean leaves(Situation situation, boolean estimated, double... lostSeconds) {
    var evidence = new Situation.Evidence(0.05, false, estimated, lostSeconds);
    boolean leaves = false;
    for (int second = 0; second < 60; second++) {
      nowMs += 1000;
      leaves = gate.leaves(Crossroads.with(situation, nowMs, evidence));
    }
    return leaves;
  }

  @Test
  void withNoEvidenceASignalStaysOnItsPlan() {
    assertThat(leaves(UNEVEN, false)).isFalse();
  }

  @Test
  void aClearGainTakesItOffThePlanUntilTheEvidenceIsLost() {
    assertThat(leaves(UNEVEN, true)).isTrue();
    assertThat(leaves(UNEVEN, false)).isFalse();
  }

  @Test
  void theSameGainFromVeryUncertainFlowsDoesNot() {
    assertThat(leaves(flows(0.15, 0.03, 1.5), true)).isFalse();
  }

  @Test
  void probesThatLoseMuchMoreSendItBack() {
    assertThat(leaves(UNEVEN, true)).isTrue();
    assertThat(leaves(UNEVEN, true, 5)).isTrue();
    var slow = new Situation.Evidence(0.05, false, true, new double[] {120});
    assertThat(
            LongStream.rangeClosed(1, 60)
                .mapToObj(
                    second -> gate.leaves(Crossroads.with(UNEVEN, nowMs + 1000 * second, slow))))
        .contains(false);
  }

  @Test
  void aPlanUnderWhichProbesLoseNothingIsKept() {
    leaves(UNEVEN, false, 0, 0);

    assertThat(leaves(UNEVEN, true)).as("it may have a green wave").isFalse();
  }
}
