package shingo.sim.traci;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import shingo.agent.Controllers;
import shingo.agent.guard.SignalGuard;
import shingo.agent.planning.CloseSignalPairs;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.files.settings.Flag;
import shingo.proto.StageRequest;
import shingo.road.MapMatcher;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.result.SafetyAudit;
import shingo.sim.scenario.Scenarios;
import shingo.testing.Slow;

/** How dual-ring (NEMA) programs are read, held to what SUMO shows. */
class NemaProgramsTest {
  private static final Path CASES = Path.of("src/test/resources/signals").toAbsolutePath();
  private static final double NO_MAX_RED_SECONDS = 86_400;
  private static final String SIDE_ROAD =
      """
      4 srrsrrGGgsrr 25 3 2
      8 GGgsrrsrrsrr 25 3 2
      """;

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, 10);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aDrawnProgramHasTheCycleThatSumoShows(int seed) throws Exception {
    String plan = NemaPlans.draw(seed);
    var sumo = new SumoAlone(folder, plan, 0);
    Program program = sumo.read().program();
    long seconds = 2 * program.cycleMs() / 1000;

    assertThat(
            LongStream.range(0, seconds)
                .mapToObj(second -> program.step(program.at(1000 * second).step()))
                .map(step -> step.lights().letters()))
        .as(plan)
        .containsExactlyElementsOf(
            sumo.play(seconds).stream().map(SumoAlone.Second::lights).toList());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Slow
  void theGuardShowsEveryStageOfADrawnProgramAndTheAuditFindsNothing(int seed) throws IOException {
    String plan = NemaPlans.draw(seed);
    Signal signal = new SumoAlone(folder, plan, 0).read();
    var rules = new SignalRules(signal);
    var guard = new SignalGuard(rules, NO_MAX_RED_SECONDS, 0);
    var audit = new SafetyAudit(signal);
    var random = new Random(seed);
    audit.observeOwnProgram(0, guard.lights());
    long nowMs = 0;
    for (int change = 0; change < 60; change++) {
      int stage = random.nextInt(rules.showable().size());
      for (long untilMs = nowMs + 30_000; nowMs < untilMs; nowMs += 1000) {
        guard.request(new StageRequest(0, 1, nowMs, new StageRequest.Show(stage, false)), nowMs);
        audit.observe(nowMs, guard.update(nowMs));
      }
      assertThat(guard.lights()).as(plan).isEqualTo(rules.showable().get(stage).lights());
    }

    assertThat(audit.violations()).as(plan).isZero();
  }

  @Test
  void aLeftKeepsItsClearanceBesideAPhaseThatSpansIt() throws IOException {
    Signal signal =
        read(
            "1,2,0,4",
            "0,6,0,8",
            """
            1 srrsrGsrrsrr 20 3 2
            2 srrsrrsrrGGg 40 4 2
            6 srrGGgsrrsrr 65 4 2
            """);

    assertThat(
            signal.program().steps().stream()
                .map(step -> step.lights() + " " + step.durationMs() / 1000 + "\n")
                .collect(Collectors.joining()))
        .isEqualTo(
            """
            srrGGGsrrsrr 20
            srrGGysrrsrr 3
            srrGGrsrrsrr 2
            srrGGgsrrGGg 40
            srryyysrryyy 4
            rrrrrrrrrrrr 2
            GGgsrrGGgsrr 25
            yyysrryyysrr 3
            rrrrrrrrrrrr 2
            """);
  }

  @Test
  void aLaggingLeftStaysOnItsSideOfTheBarrierWhenTheThroughPhaseIsNamedForIt() throws IOException {
    String plan =
        NemaPlans.of(
            "2,1,0,4",
            "0,6,0,8",
            SIDE_ROAD + "1 rrrrrGrrrrrr 9 3 2\n2 rrrrrrrrrGGr 20 3 2\n6 rrrGGrrrrrrr 34 3 2");
    Signal signal = new SumoAlone(folder, plan.replace("\"1,6\"", "\"2,6\""), 0).read();

    assertThat(new SignalRules(signal).stages())
        .extracting(stage -> stage.lights().letters())
        .containsExactly("rrrGGrrrrGGr", "rrrGGGrrrrrr", "GGgsrrGGgsrr");
  }

  @ParameterizedTest
  @CsvSource({
    // case, head, amber, intergreen to every foe
    "red-turn-amber,9,5,7",
    "red-turn-amber,0,3,5",
    "red-turn-gap,10,4,6",
    "red-turn-gap,5,4,6",
    "red-turn-gap,6,3,5",
    "red-turn-gap,1,3,5"
  })
  void aHeadClearsInTheYellowAndRedOfItsPhase(String name, int head, int amber, int intergreen) {
    var rules = new SignalRules(Scenarios.map(config(name)).signal(0));

    assertThat(rules.amberMs(head)).isEqualTo(1000L * amber);
    assertThat(IntStream.of(rules.foes(head)).mapToLong(foe -> rules.intergreenMs(head, foe)))
        .containsOnly(1000L * intergreen);
  }

  @Test
  void aShortCutKeepsTheLongerRedClearanceOfThePhasesThatItPasses() throws IOException {
    var rules =
        new SignalRules(
            read(
                "1,2,0,4",
                "0,6,0,8",
                """
                1 rrrrrGrrrrrr 20 3 1
                2 rrrrrrrrrGGr 40 4 3
                6 rrrGGrrrrrrr 40 4 3
                """));

    assertThat(rules.intergreenMs(5, 10)).as("from phase 1 to 2").isEqualTo(4000);
    assertThat(rules.intergreenMs(5, 7)).as("from phase 1 to 4").isEqualTo(6000);
  }

  @Test
  void aPairThatTheCycleLacksCanBeAskedForAndIsThePlansOwn() throws IOException {
    // Head 9 of phase 1 yields to head 1 of phase 6, and no other pair has both green.
    Signal signal =
        read(
            "1,2,0,4",
            "5,6,0,8",
            """
            1 rrrrrGrrrgrr 20 3 2
            2 rrrrrrrrrrGr 40 3 2
            5 rrrrrrrrrrrG 20 3 2
            6 rGrrrrrrrrrr 40 3 2
            """);
    var rules = new SignalRules(signal);
    var pair = new Lights("rGrrrGrrrgrr");
    var audit = new SafetyAudit(signal);
    audit.observe(0, pair);

    assertThat(signal.program().steps()).noneMatch(step -> step.lights().equals(pair));
    assertThat(rules.showable()).anyMatch(stage -> stage.lights().equals(pair));
    assertThat(rules.together(1, 9, Light::green)).isTrue();
    assertThat(rules.outranks(1, 9)).isTrue();
    assertThat(audit.violations()).isZero();
  }

  @Test
  void thePairsOfAProgramWithRightTurnOnRedFollowItsOwnStages() {
    var rules = new SignalRules(Scenarios.map(config("red-turn-gap")).signal(0));

    assertThat(rules.showable())
        .extracting(stage -> stage.lights().letters())
        .containsExactly(
            "srrsrGsrrsrG", "srrGGgsrrGGg", "GGgsrrGGgsrr", "srrGGGsrrsrr", "srrsrrsrrGGG");
  }

  @Test
  void thePairsStayInUseWithoutOverlapsAndHaveASwitchOfTheirOwn() {
    RoadMap map = Scenarios.map(config("red-turn-gap"));
    var site =
        new Site(map, new MapMatcher(map), new SignalRules(map.signal(0)), new Neighbourhood(map));

    assertThat(CloseSignalPairs.furtherStages(site, without("overlaps"))).containsExactly(3, 4);
    assertThat(CloseSignalPairs.furtherStages(site, without("pairs"))).isEmpty();
  }

  private static AgentSettings without(String part) {
    return Scenarios.agentSettings(
        List.of(new Flag("--without", "control.without", List.of(part))));
  }

  @Test
  @Slow
  void anAgentIsSafeAndQuickWhereNobodyUsesTheLefts() {
    SumoAlone.assumeInstalled();
    var scenario = Scenarios.load(config("red-turn-gap"), List.of(), null);
    try (var simulator = new Simulator(1)) {
      Figures cop =
          simulator
              .run(new RunSpec(scenario, Controllers.named("cop"), 1, false), share -> {})
              .figures();

      assertThat(cop.get(Figure.SAFETY_VIOLATIONS)).isZero();
      assertThat(cop.get(Figure.DELAY)).isLessThan(15);
    }
  }

  private Signal read(String ring1, String ring2, String mainRoad) throws IOException {
    return new SumoAlone(folder, NemaPlans.of(ring1, ring2, mainRoad + SIDE_ROAD), 0).read();
  }

  private static String config(String name) {
    return CASES.resolve(name).resolve("run.sumocfg").toString();
  }
}
