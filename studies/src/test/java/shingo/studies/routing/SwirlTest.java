package shingo.studies.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.Controllers;
import shingo.agent.wave.Wave;
import shingo.agent.wave.WaveFinder;
import shingo.agent.wave.WavePlan;
import shingo.files.input.BadInputException;
import shingo.files.settings.Flag;
import shingo.report.OutputFolder;
import shingo.report.WaveReport;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.emission.VehicleClass;
import shingo.road.route.RoadGraph;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;
import shingo.road.sumo.SumoConfig;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.micro.Departure;
import shingo.sim.observer.RunObserver;
import shingo.sim.observer.TickFrame;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.sim.scenario.SumoExport;
import shingo.testing.Slow;

class SwirlTest {
  private static final String BLOCKS = "r0c0,r3c0,r3c3,r0c3";

  @TempDir Path folder;

  private static Scenario scenario(String grid, int speedKmh, String... loops) {
    return Scenarios.load(
        grid,
        List.of(
            new Flag("--loop", "control.wave.loops", List.of(loops)),
            new Flag("test", "grid.speed-kmh", speedKmh),
            new Flag("test", "demand.duration-s", 600)),
        null);
  }

  private static WavePlan plan(Scenario scenario) {
    return WavePlan.of(scenario.map(), scenario.conditions().agents().waves(), true);
  }

  private static RunResult run(RunSpec spec) {
    try (var simulator = new Simulator(1)) {
      return simulator.run(spec, share -> {});
    }
  }

  /**
   * The stops of one car that meets a loop's first signal early in a green, and goes round twice.
   */
  private static int stops(Scenario scenario, int loop, String controller) {
    RoadMap map = scenario.map();
    List<Movement> turns = plan(scenario).waves().get(loop).wave().turns();
    Movement first = turns.get(0);
    Program program =
        plan(scenario)
            .timetables()
            .get(first.signal())
            .program(new SignalRules(map.signal(first.signal())));
    IntPredicate green =
        second -> program.step(program.at(second * 1000L).step()).lights().green(first.head());
    int opens =
        IntStream.range(200, 600)
            .filter(second -> green.test(second) && !green.test(second - 1))
            .findFirst()
            .orElseThrow();
    Lane start = map.lane(first.fromLane());
    int[] route =
        IntStream.rangeClosed(0, 2 * turns.size() + 1)
            .map(i -> map.fromRoad(turns.get(i % turns.size())))
            .toArray();
    var car =
        new Departure(
            0,
            Math.round(1000 * (opens + 15 - start.lengthM() / start.speedMps())),
            VehicleClass.PETROL,
            route);
    RunResult result =
        run(
            new RunSpec(
                scenario.with(((Scenario.OnGrid) scenario.source()).with(List.of(car))),
                Controllers.named(controller),
                1,
                false));
    assertThat(
            result.figures().get(Figure.UNFINISHED)
                + result.figures().get(Figure.SAFETY_VIOLATIONS))
        .isZero();
    return result.trips().get(0).stops();
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 40, 50})
  @Slow
  void aCarAtDesignSpeedLapsASwirlTwiceWithoutAStop(int speedKmh) {
    Scenario scenario = scenario("grid:4x4", speedKmh, BLOCKS);
    assertThat(stops(scenario, 0, "green-swirl")).isZero();
    assertThat(stops(scenario, 0, "fixed")).isPositive();
  }

  @Test
  @Slow
  void twoLoopsThatCrossBothClose() {
    Scenario scenario = scenario("grid:6x6", 40, BLOCKS, "r2c2,r5c2,r5c5,r2c5");
    assertThat(plan(scenario).timetables()).hasSize(12 + 12 - 2);
    assertThat(stops(scenario, 0, "green-swirl")).isZero();
    assertThat(stops(scenario, 1, "green-swirl"))
        .isEqualTo(2 * plan(scenario).waves().get(1).waits().size());
  }

  @Test
  void theExportedPlansShowTheLightsOfARunThatHearsNoFlows() throws IOException {
    Scenario scenario =
        Scenarios.load(
            "grid:4x4",
            List.of(
                new Flag("--loop", "control.wave.loops", List.of(BLOCKS)),
                new Flag("test", "radio.equipped", 0),
                new Flag("test", "demand.duration-s", 600)),
            null);
    new OutputFolder(folder).write(SumoExport.files(scenario, 1));
    Path plans =
        Files.writeString(
            folder.resolve("plans.add.xml"),
            new WaveReport("", scenario.map(), "green-swirl", plan(scenario)).additional());
    RoadMap exported =
        new SumoConfig(
                folder,
                folder.resolve("scenario.net.xml"),
                List.of(plans),
                List.of(),
                true,
                0,
                OptionalLong.empty(),
                OptionalLong.empty(),
                "")
            .readMap();
    List<TickFrame> frames = new ArrayList<>();
    run(
        new RunSpec(
            scenario,
            Controllers.named("green-swirl"),
            1,
            false,
            new RunObserver() {
              @Override
              public boolean wantsInsight(int second) {
                return false;
              }

              @Override
              public void see(TickFrame frame) {
                frames.add(frame);
              }
            }));
    assertThat(frames.subList(200, 600))
        .allSatisfy(
            frame -> {
              for (Signal signal : exported.signals()) {
                assertThat(frame.junctions().get(signal.id()).lights())
                    .isEqualTo(
                        signal
                            .program()
                            .step(signal.program().at(frame.second() * 1000L).step())
                            .lights()
                            .letters());
              }
            });
  }

  @Test
  void theLoopThatTheTrafficTakesIsFound() {
    Scenario scenario = scenario("grid:5x5", 40, "r1c1,r3c1,r3c4,r1c4");
    RoadMap map = scenario.map();
    Wave driven = plan(scenario).waves().get(0).wave();
    List<int[]> routes = new ArrayList<>(RoutableDemand.of(scenario, 1).routes());
    routes.addAll(
        Collections.nCopies(
            100,
            Stream.concat(driven.turns().stream(), Stream.of(driven.turns().get(0)))
                .mapToInt(map::fromRoad)
                .toArray()));
    assertThat(String.join(",", WaveFinder.byDemand(new RoadGraph(map), routes, true, 1).get(0)))
        .isSubstringOf("r1c1,r3c1,r3c4,r1c4,r1c1,r3c1,r3c4")
        .hasSize(19);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "r0c0,r9c9 | names r9c9, and the map has no such signal",
        "r0c0 | does not name two signals",
        "r0c0,r0c1 | has no road through r0c0,r0c1"
      })
  void aLoopThatCannotBeDrivenIsRefused(String loop, String cause) {
    assertThatThrownBy(() -> scenario("grid:1x2", 40, loop))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--loop", cause);
  }
}
