package shingo.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import shingo.agent.Controllers;
import shingo.files.settings.Flag;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenarios;
import shingo.testing.Slow;

class ReplayTest {
  private static final RunSpec SPEC =
      new RunSpec(
          Scenarios.load(
              "grid:2x2",
              List.of(
                  new Flag("test", "demand.duration-s", 400), new Flag("test", "radio.loss", 0.2)),
              null),
          Controllers.named("cop"),
          1,
          false);

  private static RunResult run(RunSpec spec) {
    try (var simulator = new Simulator(2)) {
      return simulator.run(spec, share -> {});
    }
  }

  private static Replay.Shown recorded(long mostBytes) {
    var replay = new Replay(SPEC, mostBytes);
    run(replay.spec());
    return Replay.fitted(List.of(replay), mostBytes).get(0);
  }

  private static int size(Replay.Shown shown) {
    return PageEncoding.json(shown.chunks()).length();
  }

  @Test
  void watchingChangesNothing() {
    assertThat(run(new Replay(SPEC).spec()).traceHash()).isEqualTo(run(SPEC).traceHash());
  }

  @Test
  void aReplayGivesUpDecisionsThenVehiclesAndThenItsEndToStayInItsSize() {
    Replay.Shown whole = recorded(Replay.PAGE_BYTES);
    assertThat(List.of(whole.oneVehicleIn(), whole.decisionSeconds(), whole.whole()))
        .isEqualTo(List.of(1, 1, true));

    Replay.Shown lighter = recorded(size(whole) * 9L / 10);
    assertThat(List.of(lighter.oneVehicleIn(), lighter.decisionSeconds(), lighter.whole()))
        .isEqualTo(List.of(1, 5, true));

    Replay.Shown least = recorded(5000);
    assertThat(List.of(least.oneVehicleIn(), least.decisionSeconds(), least.whole()))
        .isEqualTo(List.of(8, 0, false));
    assertThat(size(least)).isBetween(1000, 5000);
  }

  @Test
  void eachWayOfEachStreetIsACorridorAndTheLongestComeFirst() {
    List<Corridors.Corridor> corridors =
        Corridors.of(Scenarios.load("grid:1x3", List.of(), null).map());
    assertThat(corridors)
        .extracting(one -> one.stops().size())
        .containsExactly(3, 3, 1, 1, 1, 1, 1, 1);
    List<Corridors.Stop> stops = corridors.get(0).stops();
    assertThat(stops.get(2).atM() - stops.get(0).atM()).isCloseTo(400, within(1));
  }

  @Test
  @Slow
  void replaysSideBySideKeepTheSameVehicles() {
    var small = new Replay(SPEC, 5000);
    var large = new Replay(SPEC);
    run(small.spec());
    run(large.spec());
    assertThat(Replay.fitted(List.of(small, large), Replay.PAGE_BYTES))
        .extracting(Replay.Shown::oneVehicleIn)
        .containsExactly(8, 8);
  }
}
