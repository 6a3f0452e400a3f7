package shingo.sim.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import shingo.agent.Controllers;
import shingo.files.settings.Flag;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenarios;

class LateMessagesTest {
  private static RunResult run(Simulator simulator, String fault) {
    List<Flag> flags =
        List.of(
            new Flag("test", "demand.duration-s", 200),
            new Flag("test", "demand.flow", 400),
            new Flag("test", "radio.range-m", 80),
            Faults.flag(null, List.of("on=backhaul, " + fault)));
    return simulator.run(
        new RunSpec(Scenarios.load("grid:1x3", flags, null), Controllers.named("cop"), 1, false),
        share -> {});
  }

  @Test
  void agentsStillPlanWhenEveryBeaconIsTwoSecondsOld() {
    try (var simulator = new Simulator(1)) {
      RunResult late = run(simulator, "kind=delay, delay-ms=2000, on=radio");

      assertThat(late.figures().get(Figure.FALLBACK_SHARE)).isLessThan(0.5);
    }
  }

  @Test
  void lateMessagesAreCountedAndUsedInTheSameWayOnAnyNumberOfThreads() {
    try (var one = new Simulator(1);
        var three = new Simulator(3)) {
      RunResult inTime = run(one, "kind=delay, delay-ms=100");
      RunResult late = run(one, "kind=delay, delay-ms=200");
      RunResult lost = run(one, "kind=loss, share=1");
      String jitter = "kind=delay, jitter-ms=2500";

      assertThat(inTime.figures().get(Figure.MESSAGES_LATE)).isZero();
      assertThat(lost.figures().get(Figure.MESSAGES_LATE)).isZero();
      assertThat(late.figures().get(Figure.MESSAGES_LOST)).isZero();
      assertThat(late.figures().get(Figure.MESSAGES_LATE))
          .isPositive()
          .isEqualTo(late.figures().get(Figure.BACKHAUL_MESSAGES));
      assertThat(late.traceHash()).isNotEqualTo(lost.traceHash());
      assertThat(run(three, jitter).traceHash()).isEqualTo(run(one, jitter).traceHash());
    }
  }
}
