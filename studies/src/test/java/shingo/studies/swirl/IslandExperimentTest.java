package shingo.studies.swirl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.site.WaveSettings;
import shingo.agent.wave.WavePlan;
import shingo.files.input.BadInputException;
import shingo.files.settings.Flag;
import shingo.report.OutputFolder;
import shingo.report.page.ReplayRecorder;
import shingo.road.RoadMap;
import shingo.road.route.RoadGraph;
import shingo.road.signal.Signal;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.sim.scenario.SumoExport;
import shingo.studies.papers.ExperimentContext;
import shingo.studies.papers.ReproductionReport;
import shingo.studies.routing.RouteSettings;
import shingo.studies.routing.SumoTools;
import shingo.testing.Slow;

@Slow
class IslandExperimentTest {
  private static final Simulator SIMULATOR = new Simulator(2);
  private static final ExperimentContext CONTEXT =
      new ExperimentContext(
          SIMULATOR, List.of(1L), List.of(), new ReplayRecorder(false), share -> {});
  private static final IslandScenarios SMALL =
      new IslandScenarios(IslandSize.SMALL, CONTEXT::scenario);

  /** The queue model is in a module that this one does not see. */
  private static final WaveTimer BY_THE_MAP =
      (scenario, ways, closed, seed) ->
          WavePlan.of(scenario.map(), WaveSettings.USUAL.along(ways, closed), closed);

  @AfterAll
  static void stop() {
    SIMULATOR.close();
  }

  @Test
  void theHighestLoadHasThePapersDensityAndIsTheExample() {
    Scenario scenario = SMALL.withTrips(IslandSize.SMALL.trips(), 1);
    var graph = new RoadGraph(scenario.map());
    double km =
        scenario.map().roads().stream().mapToDouble(road -> graph.lengthM(road.id())).sum() / 1000;
    assertThat(IslandSize.SMALL.trips() / km).isCloseTo(33, within(0.5));
    var ours = (Scenario.OnGrid) scenario.source();
    var example =
        (Scenario.OnGrid) Scenarios.load("../examples/island.conf", List.of(), null).source();
    assertThat(List.of(example.grid().layout(), example.demand(), example.teleportMs()))
        .containsExactly(ours.grid().layout(), ours.demand(), ours.teleportMs());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theOuterLoopKeepsOffTheArterialsAndTheInnerOnesKeepToThem(boolean full) {
    IslandScenarios island = full ? new IslandScenarios(IslandSize.FULL, CONTEXT::scenario) : SMALL;
    RoadMap map = island.withTrips(1, 1).map();
    var settings = WaveSettings.USUAL.along(island.loops(), true);
    List<WavePlan.Fit> loops =
        WavePlan.of(map, settings.atCycle(IslandScenarios.CYCLE_SECONDS), true).waves();
    assertThat(loops.stream().map(loop -> loop.wave().signals(map))).isEqualTo(island.loops());
    assertThat(
            loops.stream()
                .map(
                    loop ->
                        loop.wave().turns().stream()
                            .map(turn -> map.road(map.toRoad(turn)).laneCount())
                            .distinct()
                            .toList()))
        .endsWith(List.of(2), List.of(1), List.of(2))
        .containsOnlyOnce(List.of(1))
        .allMatch(lanes -> lanes.size() == 1);
    assertThat(List.of(loops.get(0), loops.get(loops.size() - 2)))
        .allMatch(loop -> loop.waits().isEmpty());
  }

  @Test
  void aRoundWithoutAgentsHasTheTripsOfAWholeRunAndItsGridlocksClear() {
    var runs = new IslandRuns(IslandSize.SMALL, SMALL, SIMULATOR, BY_THE_MAP);
    SetUp setUp = SetUp.of(IslandSize.SMALL, Signals.SWIRL, RouteSettings.Method.SHORTEST);
    Figures whole = runs.run("fixed", setUp, 1).figures();
    assertThat(runs.run("fixed", setUp, 1).warnings().toString()).contains("teleport");
    assertThat(runs.search(setUp, 1).bestSeconds())
        .isCloseTo(whole.get(Figure.TRAVEL_TIME), within(1e-6));
    assertThat(whole.get(Figure.TELEPORTS)).isPositive();
    assertThat(whole.get(Figure.VEHICLES)).isEqualTo(2000);
    assertThat(List.of(Figure.UNFINISHED, Figure.COLLISIONS, Figure.SAFETY_VIOLATIONS))
        .allMatch(figure -> whole.get(figure) == 0);
  }

  @Test
  void sumoIsGivenTheOffsetsOfTheWaves(@TempDir Path folder) {
    Scenario swirl = SMALL.withTrips(1, 1).gridRunning(SMALL.programs(Signals.SWIRL));
    new OutputFolder(folder).write(SumoExport.files(swirl, 1));
    Function<RoadMap, Map<String, Long>> offsets =
        map ->
            map.signals().stream()
                .collect(Collectors.toMap(Signal::name, one -> one.program().offsetMs()));
    assertThat(offsets.apply(Scenarios.map(folder.resolve("scenario.net.xml").toString())))
        .isEqualTo(offsets.apply(swirl.map()));
    assertThat(Set.copyOf(offsets.apply(swirl.map()).values())).hasSizeGreaterThan(10);
  }

  @Test
  void threeOfOurRoundsDoMoreThanTwelveOfThePapers() {
    var runs = new IslandRuns(IslandSize.SMALL, SMALL, SIMULATOR, BY_THE_MAP);
    SetUp ours =
        SetUp.of(IslandSize.SMALL.inRounds(3), Signals.SWIRL, RouteSettings.Method.GREEN_DRIVE);
    var published =
        new RouteSettings(
            RouteSettings.Method.GREEN_DRIVE,
            12,
            RouteSettings.Published.forRounds(1000),
            1,
            1,
            1,
            0,
            RoadGraph.Penalties.USUAL);
    assertThat(runs.search(ours, 1).bestSeconds())
        .isLessThan(runs.search(ours.with(published), 1).bestSeconds());
  }

  @Test
  void theGainsInTheJsonAreThoseOfItsTablesAndOfDuaIterate() throws IOException {
    assumeTrue(SumoTools.installed().isPresent(), "SUMO's tools are not installed");
    var report =
        new ReproductionReport(
            GreenSwirlPaper.run(CONTEXT, new IslandSize(20, 7, 120, 24, 2, true), BY_THE_MAP));
    JsonNode json = new ObjectMapper().readTree(report.json());
    JsonNode guided = json.at("/experiments/0/cases/2/controllers");
    assertThat(guided.fieldNames())
        .toIterable()
        .containsExactly("fixed", "green-wave", "green-swirl", "cop");
    assertThat(json.get("swirl_gain").asDouble())
        .isCloseTo(
            1
                - guided.at("/green-swirl/travel_time_s").asDouble()
                    / guided.at("/green-wave/travel_time_s").asDouble(),
            within(1e-4));
    JsonNode inSumo =
        json.get("tables")
            .valueStream()
            .flatMap(table -> table.get("rows").valueStream())
            .filter(row -> row.get(0).asText().equals("in SUMO, against duaIterate"))
            .findFirst()
            .orElseThrow();
    assertThat(json.get("drive_gain").asDouble())
        .isCloseTo(1 - inSumo.get(1).asDouble() / inSumo.get(2).asDouble(), within(1e-3));
    assertThat(report.page(List.of()).html())
        .contains("Figure 13", "Figure 14", "Figure 15", "Figure 16", "Figure 17");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "grid:24x8 | demand.trips | 10 | 7, 11, 15 or so on columns",
        "grid:19x7 | demand.trips | 10 | 20 rows or more",
        "grid:24x7 | demand.trips | 0 | Give demand.trips",
        "grid:24x7 | signals.cycle-s | 30 | a cycle-s of 33"
      })
  void anIslandThatCannotBeBuiltIsRefused(String grid, String key, int value, String cause) {
    Map<String, Object> settings = new HashMap<>(Map.of("demand.trips", 10));
    settings.putAll(Map.of("grid.island", true, key, value));
    List<Flag> flags =
        settings.entrySet().stream()
            .map(one -> new Flag("test", one.getKey(), one.getValue()))
            .toList();
    assertThatThrownBy(() -> Scenarios.load(grid, flags, null))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
