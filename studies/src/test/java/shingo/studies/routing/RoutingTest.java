package shingo.studies.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.agent.Controllers;
import shingo.files.settings.Flag;
import shingo.report.OutputFolder;
import shingo.road.route.RoadGraph;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.sim.scenario.SumoExport;
import shingo.testing.Slow;

class RoutingTest {
  private static final Simulator SIMULATOR = new Simulator(2);

  /** The shortest ways of both streams lie along the top row, which cannot carry them. */
  private static final String FLOWS =
      """
 <routes>
   <flow id="north" from="north0-r0c0" to="r0c3-north3" period="6" begin="0" end="600"/>
   <flow id="along" from="west0-r0c0" to="r0c3-east0" period="6" begin="0" end="600"/>
 </routes>
 """;

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    SIMULATOR.close();
  }

  private static Scenario grid() {
    return Scenarios.load(
        "grid:2x4",
        List.of(new Flag("test", "step-s", 1), new Flag("test", "demand.duration-s", 600)),
        null);
  }

  private Scenario crowded(Scenario scenario) throws IOException {
    return RoutableDemand.replaced(scenario, Files.writeString(folder.resolve("flows.xml"), FLOWS));
  }

  private static Routing find(Scenario scenario, RouteSettings settings) {
    return Routing.find(
        SIMULATOR,
        RoutableDemand.of(scenario, 1),
        Controllers.named("fixed"),
        settings,
        share -> {});
  }

  private static double seconds(Scenario scenario, RouteSettings settings) {
    return find(scenario, settings).best().figures().get(Figure.TRAVEL_TIME);
  }

  private static RunResult run(Scenario scenario) {
    return SIMULATOR.run(new RunSpec(scenario, Controllers.named("fixed"), 1, false), share -> {});
  }

  private static RouteSettings greenDrive(
      int choices, double following, double sensors, double probes) {
    return new RouteSettings(
        RouteSettings.Method.GREEN_DRIVE,
        6,
        null,
        choices,
        following,
        sensors,
        probes,
        RoadGraph.Penalties.USUAL);
  }

  private static RouteSettings published(int rounds) {
    return new RouteSettings(
        RouteSettings.Method.GREEN_DRIVE,
        rounds,
        RouteSettings.Published.forRounds(rounds),
        1,
        1,
        1,
        0,
        RoadGraph.Penalties.USUAL);
  }

  @Test
  void routesRelieveAnOverloadedStreetAsFarAsItIsSeenAndTheyAreFollowed() throws IOException {
    Scenario scenario = crowded(grid());
    double shortest = seconds(scenario, RouteSettings.of(RouteSettings.Method.SHORTEST, 1));
    assertThat(seconds(scenario, RouteSettings.of(RouteSettings.Method.DUA, 6)))
        .isLessThan(0.8 * shortest);
    assertThat(seconds(scenario, greenDrive(1, 1, 1, 0))).isLessThan(0.8 * shortest);
    assertThat(seconds(scenario, greenDrive(1, 1, 0, 0.2))).isLessThan(0.8 * shortest);
    assertThat(seconds(scenario, greenDrive(1, 1, 0, 0))).isEqualTo(shortest);
    assertThat(seconds(scenario, greenDrive(1, 0, 1, 0))).isEqualTo(shortest);
    assertThat(
            find(scenario, greenDrive(3, 1, 0, 0)).routes().stream()
                .map(Arrays::toString)
                .distinct())
        .hasSize(2 * 3);
  }

  @Test
  void noRoundIsSpentOnAStepThatChangesNoRoute() throws IOException {
    List<Double> rounds = find(crowded(grid()), published(2)).travelSeconds();
    assertThat(rounds.get(1)).isLessThan(0.8 * rounds.get(0));
  }

  @Test
  void theFileOfTheBestRoutesRepeatsTheBestRun() throws IOException {
    Scenario scenario = crowded(grid());
    Routing routing = find(scenario, greenDrive(1, 0.5, 1, 0));
    Path file =
        Files.writeString(
            folder.resolve("best.rou.xml"), RoutableDemand.of(scenario, 1).file(routing.routes()));
    assertThat(run(RoutableDemand.replaced(grid(), file)).traceHash())
        .isEqualTo(routing.best().traceHash());
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "0.2, 0", "1, 30"})
  void tripsThatStartInTheMiddleOfTrafficHitNobody(double stepSeconds, int pocketM) {
    Figures figures =
        run(Scenarios.load(
                "grid:4x3",
                List.of(
                    new Flag("test", "step-s", stepSeconds),
                    new Flag("test", "grid.pocket-m", pocketM),
                    new Flag("test", "grid.lanes", 2),
                    new Flag("test", "grid.row-lanes", 1),
                    new Flag("test", "demand.trips", 600),
                    new Flag("test", "demand.duration-s", 600)),
                null))
            .figures();
    assertThat(
            List.of(
                figures.get(Figure.VEHICLES),
                figures.get(Figure.COLLISIONS),
                figures.get(Figure.UNFINISHED)))
        .containsExactly(600.0, 0.0, 0.0);
  }

  @Test
  @Slow
  void inSumoOurAssignmentDoesAsWellAsDuaIterate() throws Exception {
    String home = System.getenv().getOrDefault("SUMO_HOME", "/usr/share/sumo");
    Path script = Path.of(home, "tools/assign/duaIterate.py");
    assumeTrue(Files.exists(script), "SUMO's tools are not installed");
    new OutputFolder(folder).write(SumoExport.files(grid(), 1));
    Scenario sumo = Scenarios.load(folder.resolve("scenario.sumocfg").toString(), List.of(), null);
    Scenario scenario = crowded(sumo);
    var theirs =
        new ProcessBuilder(
                "python3",
                script.toString(),
                "-n",
                "scenario.net.xml",
                "-F",
                "flows.xml",
                "-l",
                "8")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    theirs.environment().put("SUMO_HOME", home);
    assertThat(theirs.start().waitFor()).as(Files.readString(folder.resolve("log"))).isZero();
    double theirSeconds;
    try (Stream<Path> files = Files.walk(folder)) {
      theirSeconds =
          files
              .filter(file -> file.toString().matches(".*_00[4-7]\\.rou\\.xml"))
              .mapToDouble(
                  file ->
                      run(RoutableDemand.replaced(sumo, file)).figures().get(Figure.TRAVEL_TIME))
              .average()
              .orElseThrow();
    }
    List<Double> ours =
        find(scenario, RouteSettings.of(RouteSettings.Method.DUA, 8)).travelSeconds();
    assertThat(theirSeconds).isLessThan(0.8 * ours.get(0));
    assertThat(ours.stream().skip(4).mapToDouble(one -> one).average().orElseThrow())
        .isCloseTo(theirSeconds, withinPercentage(10));
  }
}
