package shingo.sim.traci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.Controllers;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.files.settings.Flag;
import shingo.proto.Beacon;
import shingo.road.emission.VehicleClass;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.sim.scenario.SumoExport;
import shingo.sim.world.Trip;
import shingo.sim.world.World;
import shingo.testing.Slow;
import shingo.vehicle.VehicleState;

/** Drives the real SUMO. */
class SumoWorldTest {
  private static final Simulator SIMULATOR = new Simulator(2);

  @TempDir Path folder;

  @BeforeEach
  void needsSumo() {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(path -> Files.isExecutable(Path.of(path, "sumo"))),
        "SUMO is not installed");
  }

  @AfterEach
  void leavesNoProcess() {
    await().until(() -> ProcessHandle.current().children().noneMatch(ProcessHandle::isAlive));
  }

  @AfterAll
  static void stop() {
    SIMULATOR.close();
  }

  private Scenario grid(String more) throws IOException {
    return Scenarios.load(
        Files.writeString(
                folder.resolve("grid.conf"),
                "grid { rows = 2, columns = 2 }, demand.duration-s = 600, step-s = 0.5\n" + more)
            .toString(),
        List.of(),
        null);
  }

  private Scenario exported(Scenario grid) {
    SumoExport.files(grid, 1)
        .forEach(
            (name, text) ->
                assertDoesNotThrow(() -> Files.writeString(folder.resolve(name), text)));
    return Scenarios.load(folder.resolve("scenario.sumocfg").toString(), List.of(), null);
  }

  private static RunResult run(Scenario scenario, String controller) {
    return SIMULATOR.run(
        new RunSpec(scenario, Controllers.named(controller), 1, false), share -> {});
  }

  private void execute(String command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command.split(" ", -1))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  private static double mean(String xml, String attribute) {
    return Pattern.compile(" " + attribute + "=\"([^\"]*)\"")
        .matcher(xml)
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(1)))
        .average()
        .orElseThrow();
  }

  @Test
  void theFixedPlanGivesTheFiguresThatSumoGivesByItself() throws Exception {
    RunResult ours = run(exported(grid("")), "fixed");
    execute(
        "sumo -c scenario.sumocfg --end 2400 --seed 1 --xml-validation never --device.emissions.probability 1 --tripinfo-output trips.xml");
    String trips = Files.readString(folder.resolve("trips.xml"));
    assertThat(ours.figures().get(Figure.DELAY))
        .isCloseTo(mean(trips, "timeLoss") + mean(trips, "departDelay"), within(0.5));
    assertThat(ours.figures().get(Figure.CO2))
        .isCloseTo(mean(trips, "CO2_abs") / 1000, withinPercentage(1));
    assertThat(ours.figures().get(Figure.STOPS))
        .isCloseTo(mean(trips, "waitingCount"), within(0.01));
    assertThat(ours.emissionModel()).isEqualTo("SUMO HBEFA3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "grid { lanes = 2, pocket-m = 30, driving-side = right, column-ways = [north, south] }"
      })
  @Slow
  void anExportedGridHasTheSameVehiclesAndMuchTheSameDelay(String more) throws IOException {
    Scenario grid = grid(more);
    Figures builtIn = run(grid, "fixed").figures();
    Figures sumo = run(exported(grid), "fixed").figures();
    assertThat(sumo.get(Figure.VEHICLES)).isEqualTo(builtIn.get(Figure.VEHICLES));
    assertThat(sumo.get(Figure.DELAY)).isCloseTo(builtIn.get(Figure.DELAY), withinPercentage(15));
    assertThat(sumo.get(Figure.UNFINISHED) + sumo.get(Figure.COLLISIONS)).isZero();
  }

  @Test
  @Slow
  void agentsCutTheDelayAndOneSeedGivesOneTrace() throws IOException {
    Scenario scenario = exported(grid(""));
    RunResult cop = run(scenario, "cop");
    assertThat(cop.figures().get(Figure.DELAY))
        .isLessThan(0.5 * run(scenario, "fixed").figures().get(Figure.DELAY));
    assertThat(run(scenario, "cop").traceHash()).isEqualTo(cop.traceHash());
  }

  @Test
  @Slow
  void aPedestrianGetsAcrossAnEndlessStream() throws Exception {
    execute(
        "netgenerate --grid --grid.number 1 --grid.attach-length 150 --tls.set A0 --sidewalks.guess --crossings.guess -o map.net.xml");
    Files.writeString(
        folder.resolve("map.rou.xml"),
        """
        <routes>
          <flow id="east" from="left0A0" to="A0right0" end="600" period="2.5" departSpeed="max"/>
          <flow id="west" from="right0A0" to="A0left0" end="600" period="2.5" departSpeed="max"/>
          <person id="walker" depart="200" departPos="140"><walk from="top0A0" to="A0bottom0" arrivalPos="5"/></person>
        </routes>
        """);
    Path config =
        Files.writeString(
            folder.resolve("map.sumocfg"),
            "<c><n v='map.net.xml'/><r v='map.rou.xml'/><e v='600'/><tripinfo-output v='trips.xml'/></c>");
    assertThat(
            run(Scenarios.load(config.toString(), List.of(), null), "cop")
                .figures()
                .get(Figure.SAFETY_VIOLATIONS))
        .isZero();
    String walk =
        Files.readString(folder.resolve("trips.xml"))
            .lines()
            .filter(line -> line.contains("<walk "))
            .findFirst()
            .orElseThrow();
    assertThat(mean(walk, "duration")).isBetween(10.0, 150.0);
  }

  /**
   * The vehicle sets out on a way round, and stands at its stop, if it has one, without waiting.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    <param key='has.rerouting.device' value='true'/><param key='device.rerouting.period' value='5'/><param key='device.rerouting.pre-period' value='0'/> | | 2
    | <rerouter id='r' edges='A0B0'><interval begin='0' end='99'><destProbReroute id='B0C0'/></interval></rerouter> | 2
    <stop edge='A0B0' endPos='150' duration='20'/> | | 4
    """)
  void aVehicleIsFollowedThroughNewRoutesAndStops(
      @Nullable String own, @Nullable String additional, int roads) throws Exception {
    execute("netgenerate --grid --grid.number 3 --grid.length 200 --tls.set B2 -o map.net.xml");
    Files.writeString(
        folder.resolve("map.rou.xml"),
        "<routes><vehicle id='a' depart='0' departSpeed='max'><route edges='A0B0 B0B1 B1B0 B0C0'/>%s</vehicle></routes>"
            .formatted(Objects.toString(own, "")));
    Files.writeString(
        folder.resolve("map.add.xml"),
        "<additional>" + Objects.toString(additional, "") + "</additional>");
    Path config =
        Files.writeString(
            folder.resolve("map.sumocfg"),
            "<c><n v='map.net.xml'/><r v='map.rou.xml'/><a v='map.add.xml'/><e v='200'/></c>");
    try (World world = Scenarios.load(config.toString(), List.of(), null).source().open(1)) {
      int known = 0;
      while (!world.over()) {
        world.step();
        known = world.vehicles().isEmpty() ? known : world.vehicles().get(0).route().length;
      }
      assertThat(known).isEqualTo(roads);
      assertThat(world.finish().trips()).singleElement().extracting(Trip::stops).isEqualTo(0);
    }
  }

  @Test
  void whenSumoDiesTheRunSaysSo() throws IOException {
    var spec = new RunSpec(exported(grid("")), Controllers.named("cop"), 1, false);
    assertThatThrownBy(
            () ->
                SIMULATOR.run(
                    spec,
                    share ->
                        ProcessHandle.current()
                            .children()
                            .filter(sumo -> share > 0.1)
                            .forEach(ProcessHandle::destroyForcibly)))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("SUMO died at 6")
        .hasMessageContaining("exit status 137");
  }

  @Test
  void whatSumoRefusesIsBadInputInItsOwnWords() throws IOException {
    Scenario scenario = exported(grid(""));
    Files.writeString(
        folder.resolve("scenario.rou.xml"),
        "<routes><vehicle id='a' depart='0'><route edges='nowhere'/></vehicle></routes>");
    assertThatThrownBy(() -> run(scenario, "cop"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("scenario.sumocfg")
        .hasMessageContaining("nowhere");
  }

  @Test
  @Slow
  void vehiclesAreSteeredWhenAdviceIsAskedFor() throws IOException {
    Scenario plain = exported(grid(""));
    Figures without = run(plain, "fixed").figures();
    Figures with =
        run(
                Scenarios.load(
                    plain.name(), List.of(new Flag("--advice", "radio.advice", 1)), null),
                "fixed")
            .figures();
    assertThat(with.get(Figure.STOPS)).isLessThan(0.85 * without.get(Figure.STOPS));
    assertThat(with.get(Figure.CO2)).isLessThan(without.get(Figure.CO2));
    assertThat(with.get(Figure.UNFINISHED)).isZero();
  }

  @Test
  void beaconsTellOfClassPriorityLoadAndStops() throws IOException {
    Scenario scenario = exported(grid(""));
    Files.writeString(
        folder.resolve("scenario.rou.xml"),
        """
     <routes>
       <vType id="tram" vClass="tram"/><vType id="ambulance" vClass="emergency"/>
       <trip id="a" type="tram" depart="0" from="west0-r0c0" to="west0-r0c0" personNumber="42">
         <stop lane="west0-r0c0_0" endPos="60" duration="10"/>
       </trip>
       <trip id="b" type="ambulance" depart="0" from="north0-r0c0" to="north0-r0c0"/>
     </routes>
     """);
    var radio = scenario.conditions().radioOf(0, scenario.map(), 1, 0);
    Set<String> said = new HashSet<>();

    try (World world = scenario.source().open(1)) {
      for (; !world.over(); world.step()) {
        for (VehicleState vehicle : world.vehicles()) {
          Beacon beacon = radio.beacon(vehicle, world.nowMs());
          said.add(
              beacon.kind()
                  + " "
                  + beacon.priority()
                  + " "
                  + beacon.passengers()
                  + " "
                  + beacon.atStop());
        }
      }
    }

    assertThat(said)
        .containsExactlyInAnyOrder(
            "TRAM TRANSIT 42 false", "TRAM TRANSIT 42 true", "EMERGENCY EMERGENCY 0 false");
  }

  @Test
  void emergencyVehiclesOfTheBuiltInFleetAreExportedAsSuch() throws IOException {
    Scenario grid = grid("demand.fleet.emergency = 0.2, demand.flow = 60");

    var builtIn =
        new Summary(List.of(run(grid, "fixed"))).byClass().get(VehicleClass.Mode.EMERGENCY);
    var sumo =
        new Summary(List.of(run(exported(grid), "fixed")))
            .byClass()
            .get(VehicleClass.Mode.EMERGENCY);

    assertThat(builtIn.vehicles()).isBetween(8.0, 26.0).isEqualTo(sumo.vehicles());
  }
}
