package shingo.sim.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import shingo.agent.Controllers;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Flag;
import shingo.sim.scenario.Scenarios;

class FilmTest {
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

  private static Film.Shown filmed(long mostBytes) {
    var film = new Film(SPEC, mostBytes);
    run(film.spec());
    return Film.fitted(List.of(film), mostBytes).get(0);
  }

  private static int size(Film.Shown shown) {
    return Packing.json(shown.reels()).length();
  }

  @Test
  void watchingChangesNothing() {
    assertThat(run(new Film(SPEC).spec()).traceHash()).isEqualTo(run(SPEC).traceHash());
  }

  @Test
  void aFilmGivesUpDecisionsThenVehiclesAndThenItsEndToStayInItsSize() {
    Film.Shown whole = filmed(Film.PAGE_BYTES);
    assertThat(List.of(whole.oneVehicleIn(), whole.decisionSeconds(), whole.whole()))
        .isEqualTo(List.of(1, 1, true));

    Film.Shown lighter = filmed(size(whole) * 9L / 10);
    assertThat(List.of(lighter.oneVehicleIn(), lighter.decisionSeconds(), lighter.whole()))
        .isEqualTo(List.of(1, 5, true));

    Film.Shown least = filmed(5000);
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
  void filmsSideBySideKeepTheSameVehicles() {
    var small = new Film(SPEC, 5000);
    var large = new Film(SPEC);
    run(small.spec());
    run(large.spec());
    assertThat(Film.fitted(List.of(small, large), Film.PAGE_BYTES))
        .extracting(Film.Shown::oneVehicleIn)
        .containsExactly(8, 8);
  }
}
