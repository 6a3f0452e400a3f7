package shingo.sim.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import shingo.agent.Controllers;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.ControllerKind.Needs;
import shingo.agent.control.Decision;
import shingo.files.settings.Flag;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.sim.world.Warning;
import shingo.testing.AgentFails;
import shingo.testing.LoggedFailures;

/**
 * Whole runs with a bug planted in some agents. A tick in which a neighbour is left waiting lasts a
 * minute, which the timeout does not allow.
 */
@Timeout(55)
class SupervisionTest {
  private static final Simulator SIMULATOR = new Simulator(4);
  private static final ControllerKind COP = Controllers.named("cop");

  @AfterAll
  static void stop() {
    SIMULATOR.close();
  }

  private static Scenario scenario(String grid, double loss) {
    return Scenarios.load(
        grid,
        List.of(new Flag("test", "demand.duration-s", 120), new Flag("test", "radio.loss", loss)),
        null);
  }

  /** The real controller, but asked in every second, and with a bug at some signals and seconds. */
  private static ControllerKind planted(
      Needs needs, BiPredicate<Integer, Long> when, Runnable bug) {
    return new ControllerKind(
        "planted",
        needs,
        (site, settings) -> {
          Controller real = COP.factory().apply(site, settings);
          return situation -> {
            if (when.test(site.id(), situation.nowMs() / 1000)) {
              bug.run();
            }
            return real.decide(situation).with(Decision.Standing.ONE_TICK);
          };
        });
  }

  private static void bug() {
    throw new IllegalStateException("planted");
  }

  private static int recurse(int depth) {
    return depth < 0 ? 0 : 1 + recurse(depth + 1);
  }

  private static RunResult run(Simulator simulator, Scenario scenario, ControllerKind kind) {
    return simulator.run(new RunSpec(scenario, kind, 1, false), share -> {});
  }

  private static Stream<String> warnings(RunResult run) {
    return run.warnings().stream().map(Warning::text);
  }

  @Test
  @AgentFails
  void oneFailureCostsItsSignalAFewSecondsOnItsOwnPlanAndIsReported() {
    Scenario scenario = scenario("grid:2x2", 0);
    RunResult sound = run(SIMULATOR, scenario, COP);
    RunResult run =
        run(
            SIMULATOR,
            scenario,
            planted(
                COP.needs(), (signal, second) -> signal == 1 && second == 60, () -> recurse(0)));

    assertThat(run.figures().get(Figure.AGENT_FAILURES)).isEqualTo(1);
    assertThat(run.figures().get(Figure.SAFETY_VIOLATIONS)).isZero();
    assertThat(run.figures().get(Figure.UNFINISHED)).isZero();
    assertThat(ownPlanSeconds(run, 1) - ownPlanSeconds(sound, 1)).isBetween(1.0, 40.0);
    assertThat(warnings(run))
        .filteredOn(text -> text.contains("failed"))
        .singleElement()
        .asString()
        .startsWith("The agent of signal \"r0c1\" failed at 60 s with java.lang.StackOverflowError")
        .contains("SupervisionTest.recurse")
        .endsWith("(once)");
  }

  private static double ownPlanSeconds(RunResult run, int signal) {
    return run.signals().get(signal).fallbackShare() * run.figures().get(Figure.SIMULATED);
  }

  /** With no needs, the run is on one thread and has no actors. */
  @ParameterizedTest
  @EnumSource
  @AgentFails
  void agentsThatCanNeverBeMadeLeaveTheMapsOwnPlan(Needs needs) {
    var broken =
        new ControllerKind(
            "broken",
            needs,
            (site, settings) -> {
              throw new AssertionError("planted");
            });
    Scenario scenario = scenario("grid:1x2", 0);

    RunResult run = run(SIMULATOR, scenario, broken);

    assertThat(run.traceHash())
        .isEqualTo(run(SIMULATOR, scenario, Controllers.named("fixed")).traceHash());
    assertThat(run.figures().get(Figure.FALLBACK_SHARE)).isCloseTo(1, within(0.02));
    double seconds = run.figures().get(Figure.SIMULATED);
    assertThat(run.figures().get(Figure.AGENT_FAILURES))
        .isEqualTo(2.0 * Stream.of(0, 5, 15, 35, 75, 155, 315).filter(at -> at < seconds).count());
  }

  @Test
  @AgentFails
  void failuresInTheMiddleOfTicksGiveOneResultOnAnyNumberOfThreads() {
    Scenario scenario = scenario("grid:3x4", 0.2);
    ControllerKind kind =
        planted(
            COP.needs(), (signal, second) -> (second + 5 * signal) % 23 == 0, SupervisionTest::bug);
    RunResult alone;
    try (var oneThread = new Simulator(1)) {
      alone = run(oneThread, scenario, kind);
    }

    assertThat(alone.figures().get(Figure.AGENT_FAILURES)).isGreaterThan(40);
    assertThat(warnings(alone).filter(text -> text.contains(" failed ")))
        .hasSize(11)
        .last()
        .asString()
        .startsWith("The agents of other signals failed too.");
    for (int again = 0; again < 3; again++) {
      RunResult run = run(SIMULATOR, scenario, kind);
      assertThat(run.traceHash()).isEqualTo(alone.traceHash());
      assertThat(run.warnings()).isEqualTo(alone.warnings());
      assertThat(
              List.of(
                  Figure.AGENT_FAILURES,
                  Figure.MESSAGES_SENT,
                  Figure.MESSAGES_LOST,
                  Figure.MESSAGES_LATE))
          .allMatch(figure -> run.figures().get(figure) == alone.figures().get(figure));
    }
  }

  @Test
  void aTestThatDoesNotExpectAFailureIsFailedByIt() {
    run(
        SIMULATOR,
        scenario("grid:1x1", 0),
        planted(COP.needs(), (signal, second) -> second == 7, SupervisionTest::bug));

    assertThatThrownBy(() -> LoggedFailures.check(false))
        .hasMessageContainingAll(
            "\"r0c0\" failed at 7 s", "\tat shingo.sim.harness.SupervisionTest.bug");
    assertThatThrownBy(() -> LoggedFailures.check(true)).hasMessageContaining("no agent failed");
  }
}
