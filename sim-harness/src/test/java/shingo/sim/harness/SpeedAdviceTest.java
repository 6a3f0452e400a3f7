package shingo.sim.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import shingo.agent.Controllers;
import shingo.files.settings.Flag;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenarios;
import shingo.testing.Slow;

class SpeedAdviceTest {
  private static final Simulator SIMULATOR = new Simulator(2);

  @AfterAll
  static void stop() {
    SIMULATOR.close();
  }

  private static RunResult run(String controller, Flag... flags) {
    return SIMULATOR.run(
        new RunSpec(
            Scenarios.load(
                "grid:2x5",
                Stream.concat(
                        Stream.of(new Flag("test", "demand.duration-s", 1800)), Stream.of(flags))
                    .toList(),
                null),
            Controllers.named(controller),
            1,
            false),
        share -> {});
  }

  private static Flag advice() {
    return new Flag("--advice", "radio.advice", 1);
  }

  @Test
  @Slow
  void adviceSavesCo2AndStopsForLittleTime() {

    Figures without = run("cop").figures();
    Figures with = run("cop", advice()).figures();

    assertThat(with.get(Figure.CO2)).isLessThan(0.95 * without.get(Figure.CO2));
    assertThat(with.get(Figure.TRAVEL_TIME)).isLessThan(1.03 * without.get(Figure.TRAVEL_TIME));
    assertThat(with.get(Figure.STOPS)).isLessThan(without.get(Figure.STOPS) / 2);
    assertThat(with.get(Figure.COLLISIONS) + with.get(Figure.SAFETY_VIOLATIONS)).isZero();
  }

  @Test
  void timingThatComesLateGivesNoAdvice() {
    RunResult plain = run("fixed");
    assertThat(run("fixed", advice()).figures().get(Figure.CO2))
        .isLessThan(0.98 * plain.figures().get(Figure.CO2));
    assertThat(
            run(
                    "fixed",
                    advice(),
                    Faults.flag(
                        null, List.of("kind=delay, delay-ms=3000, on=radio, direction=out")))
                .traceHash())
        .isEqualTo(plain.traceHash());
  }
}
