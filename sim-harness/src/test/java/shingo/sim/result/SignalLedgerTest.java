package shingo.sim.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import shingo.agent.Controllers;
import shingo.files.settings.Flag;
import shingo.road.Turn;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.observer.RunObserver;
import shingo.sim.observer.TickFrame;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

/**
 * One junction of the built-in world under its fixed plan: 90 s, of which each road has 39 s of
 * green.
 */
class SignalLedgerTest {
  private static RunResult run(int flow, int seconds) {
    Scenario scenario =
        Scenarios.load(
            "grid:1x1",
            List.of(
                new Flag("", "demand.flow", flow),
                new Flag("", "demand.duration-s", seconds),
                new Flag("", "demand.turns.left", 0),
                new Flag("", "demand.turns.right", 0)),
            null);
    RunObserver observer =
        new RunObserver() {
          @Override
          public boolean wantsInsight(int second) {
            return false;
          }

          @Override
          public void see(TickFrame frame) {}
        };
    try (var simulator = new Simulator(1)) {
      return simulator.run(
          new RunSpec(scenario, Controllers.named("fixed"), 1, false).watchedBy(observer),
          share -> {});
    }
  }

  private static int sum(RunResult run, ToIntFunction<SignalPerformance.MovementGroup> count) {
    return run.performance().get(0).groups().stream().mapToInt(count).sum();
  }

  @Test
  void randomArrivalsMeetGreenAsOftenAsItIsShownAndNoSplitFails() {
    RunResult run = run(200, 18_000);

    SignalResult.Measures signal = run.signals().get(0).all();
    assertThat(signal.vehicles())
        .isEqualTo(run.trips().size())
        .isEqualTo(sum(run, group -> group.arrivalTenths().length));
    assertThat(signal.stops()).isCloseTo(run.figures().get(Figure.STOPS), within(0.01));
    // The rest is lost in pulling away beyond the junction.
    assertThat(signal.delaySeconds() / run.figures().get(Figure.DELAY)).isBetween(0.85, 1.0);
    assertThat(sum(run, SignalPerformance.MovementGroup::arrivalsOnGreen) / signal.vehicles())
        .isCloseTo(39 / 90.0, within(0.02));
    assertThat(sum(run, SignalPerformance.MovementGroup::splitFailures)).isZero();
  }

  @Test
  void overCapacityNearlyEverySplitFailsAndTheQueueFillsTheRoad() {
    RunResult run = run(1200, 1800);

    assertThat(run.signals().get(0).all().queueP95M()).isBetween(170.0, 210.0);
    assertThat(run.performance().get(0).groups())
        .filteredOn(group -> group.turn() == Turn.STRAIGHT)
        .hasSize(4)
        .allSatisfy(
            group ->
                assertThat(group.splitFailures())
                    .isBetween(group.greens().length / 3 - 3, group.greens().length / 3));
  }
}
