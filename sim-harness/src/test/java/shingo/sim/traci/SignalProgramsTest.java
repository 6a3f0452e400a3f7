package shingo.sim.traci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.Decision;
import shingo.files.settings.Flag;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.scenario.Scenarios;
import shingo.testing.Slow;

/** Every kind of signal program, run by the real SUMO with and without agents. */
class SignalProgramsTest {
  private static final Simulator SIMULATOR = new Simulator(1);
  private static final Path CASES = Path.of("src/test/resources/signals").toAbsolutePath();
  private static final Map<Path, Figures> OWN_PLANS = new HashMap<>();

  @TempDir Path folder;

  @BeforeEach
  void needsSumo() {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(path -> Files.isExecutable(Path.of(path, "sumo"))),
        "SUMO is not installed");
  }

  @AfterAll
  static void stop() {
    SIMULATOR.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "actuated-plan",
        "amber-after-red",
        "amber-to-green",
        "bike-two-stage",
        "dropped-arrow",
        "early-cut-off",
        "flashing-green",
        "min-dur",
        "nema-clearance",
        "next-phase",
        "no-amber",
        "program-off",
        "short-turn-step",
        "shuttle",
        "tram-own-head",
        "waut"
      })
  @Slow
  void fixedIsSumosOwnPlanAndAgentsAreSafeAndNoWorse(String name) throws Exception {
    Path config = CASES.resolve(name).resolve("run.sumocfg");
    Figures fixed = underOwnPlan(config);
    Figures cop = run(config, Controllers.named("cop"));

    assertThat(fixed.get(Figure.DELAY)).isCloseTo(delayOfSumoAlone(config), within(0.6));
    assertThat(fixed.get(Figure.FALLBACK_SHARE)).isOne();
    assertThat(fixed.get(Figure.SAFETY_VIOLATIONS) + cop.get(Figure.SAFETY_VIOLATIONS)).isZero();
    assertThat(cop.get(Figure.DELAY)).isLessThan(1.03 * fixed.get(Figure.DELAY) + 1);
    assertThat(cop.get(Figure.WAIT_MAX)).isLessThan(150);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "actuated-plan",
        "dropped-arrow",
        "flashing-green",
        "nema-clearance",
        "shuttle",
        "waut"
      })
  @Slow
  void aSignalPassesSafelyBetweenAnAgentAndItsOwnProgram(String name) {
    var fickle =
        new ControllerKind(
            "fickle",
            ControllerKind.Needs.NOTHING,
            (site, settings) ->
                situation ->
                    situation.nowMs() % 97_000 < 13_000
                        ? Decision.show((int) (situation.nowMs() / 7000 % site.stages().size()))
                        : Decision.fixedPlan(0));
    Path config = CASES.resolve(name).resolve("run.sumocfg");
    Figures figures = run(config, fickle);

    assertThat(figures.get(Figure.SAFETY_VIOLATIONS) + figures.get(Figure.UNFINISHED)).isZero();
    assertThat(figures.get(Figure.FALLBACK_SHARE)).isBetween(0.8, 0.9);
    assertThat(figures.get(Figure.DELAY)).isLessThan(2 * underOwnPlan(config).get(Figure.DELAY));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--tls.default-type actuated --tls.layout incoming --lefthand",
        "--tls.default-type delay_based --sidewalks.guess --crossings.guess",
        "--tls.default-type NEMA --turn-lanes 1",
        "--tls.join --tls.join-dist 40 --grid.x-length 25"
      })
  @Slow
  void theProgramsThatNetconvertMakesAreRunSafely(String options) throws Exception {
    execute(
        "netgenerate --grid --grid.x-number 2 --grid.y-number 1 --grid.attach-length 120"
            + " --tls.set A0,B0 --no-turnarounds -o map.net.xml "
            + options);
    Files.writeString(
        folder.resolve("map.rou.xml"),
        """
        <routes>
          <flow id="a" from="left0A0" to="B0right0" end="300" probability="0.12"/>
          <flow id="b" from="right0B0" to="A0bottom0" end="300" probability="0.06"/>
          <flow id="c" from="top0A0" to="B0top1" end="300" probability="0.04"/>
          <flow id="d" from="bottom1B0" to="B0top1" end="300" probability="0.06"/>
        </routes>
        """);
    Path config =
        Files.writeString(
            folder.resolve("map.sumocfg"), "<c><n v='map.net.xml'/><r v='map.rou.xml'/></c>");
    Figures cop = run(config, Controllers.named("cop"));

    assertThat(cop.get(Figure.SAFETY_VIOLATIONS) + cop.get(Figure.UNFINISHED)).isZero();
    assertThat(cop.get(Figure.FALLBACK_SHARE)).isLessThan(0.7);
  }

  @ParameterizedTest
  @CsvSource({"heavy-left,0.1", "heavy-left,0.5", "skipped-arrow,0.25", "skipped-arrow,0.5"})
  @Slow
  void aBusyLeftTurnDoesNoWorseThanUnderThePlan(String name, double equipped) {
    var scenario =
        Scenarios.load(
            CASES.resolve(name).resolve("run.sumocfg").toString(),
            List.of(
                new Flag("test", "radio.equipped", equipped),
                new Flag("test", "radio.intent", false)),
            null);

    Figures own =
        SIMULATOR
            .run(new RunSpec(scenario, Controllers.named("fixed"), 1, false), share -> {})
            .figures();
    Figures cop =
        SIMULATOR
            .run(new RunSpec(scenario, Controllers.named("cop"), 1, false), share -> {})
            .figures();

    assertThat(cop.get(Figure.DELAY)).isLessThan(1.03 * own.get(Figure.DELAY) + 1);
    assertThat(cop.get(Figure.WAIT_MAX)).isLessThan(150);
  }

  @Test
  @Slow
  void anUnheardCarBesideAnAlwaysGreenTurnIsServed() {
    var scenario =
        Scenarios.load(
            CASES.resolve("free-right/run.sumocfg").toString(),
            List.of(
                new Flag("test", "radio.equipped", 0.1), new Flag("test", "radio.intent", false)),
            null);

    Figures cop =
        SIMULATOR
            .run(new RunSpec(scenario, Controllers.named("cop"), 1, false), share -> {})
            .figures();

    assertThat(cop.get(Figure.FALLBACK_SHARE)).isLessThan(0.5);
    assertThat(cop.get(Figure.WAIT_MAX)).isLessThan(120);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rG:25 ry:3 rr:2 Gr:30 yr:3 rr:2",
        "rG:25 ro:1 rG:1 ry:3 rr:2 Gr:30 or:1 Gr:1 yr:3 rr:2"
      })
  void aSignalThatIsDarkAtNightIsHandedOverAndTakenBackSafely(String day) throws IOException {
    String phases = day.replaceAll("(\\w+):(\\d+)", "<phase state='$1' duration='$2'/>");
    Files.writeString(
        folder.resolve("plan.xml"),
        """
        <additional>
          <tlLogic id="C" type="static" programID="night"><phase state="oO" duration="60"/></tlLogic>
          <tlLogic id="C" type="static" programID="day">%s</tlLogic>
          <WAUT id="w" refTime="0" startProg="day">
            <wautSwitch time="150" to="night"/><wautSwitch time="350" to="day"/>
          </WAUT>
          <wautJunction wautID="w" junctionID="C"/>
        </additional>
        """
            .formatted(phases));
    Path map = CASES.resolve("flashing-green");
    Path config =
        Files.writeString(
            folder.resolve("run.sumocfg"),
            "<c><n v='%s'/><r v='%s'/><a v='plan.xml'/><e v='500'/></c>"
                .formatted(map.resolve("map.net.xml"), map.resolve("demand.rou.xml")));

    Figures cop = run(config, Controllers.named("cop"));

    assertThat(cop.get(Figure.SAFETY_VIOLATIONS)).isZero();
    assertThat(cop.get(Figure.WAIT_MAX)).isLessThan(120);
  }

  private static Figures underOwnPlan(Path config) {
    return OWN_PLANS.computeIfAbsent(config, one -> run(one, Controllers.named("fixed")));
  }

  private static Figures run(Path config, ControllerKind controller) {
    var scenario = Scenarios.load(config.toString(), List.of(), null);
    return SIMULATOR.run(new RunSpec(scenario, controller, 1, false), share -> {}).figures();
  }

  private double delayOfSumoAlone(Path config) throws IOException, InterruptedException {
    execute(
        "sumo --end 2700 --seed 1 --xml-validation never --tripinfo-output trips.xml",
        "-c",
        config.toString());
    String trips = Files.readString(folder.resolve("trips.xml"));
    return Pattern.compile("<tripinfo .* departDelay=\"([^\"]*)\".* timeLoss=\"([^\"]*)\"")
        .matcher(trips)
        .results()
        .mapToDouble(trip -> Double.parseDouble(trip.group(1)) + Double.parseDouble(trip.group(2)))
        .average()
        .orElseThrow();
  }

  private void execute(String command, String... more) throws IOException, InterruptedException {
    var builder = new ProcessBuilder(command.split(" ", -1));
    builder.command().addAll(List.of(more));
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
