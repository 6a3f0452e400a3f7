package shingo.agent.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.guard.WrittenSignal.rules;
import static shingo.agent.guard.WrittenSignal.show;
import static shingo.agent.guard.WrittenSignal.shown;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.control.StageTransition;
import shingo.proto.StageRequest;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;

/** How a green ends. With three heads, they are oncoming traffic, a turn and the cross street. */
class EndOfGreenTest {
  private static final String LAGGING = "Ggr:30 ygr:4 rGr:8 ryr:4 rrr:2 rrG:20 rry:3 rrr:2";
  private static final String TWO_STAGES = "Gr:30 yr:3 rr:1 rG:30 ry:3 rr:1";
  private static final String FLASHING =
      "Gr:25 or:1 Gr:1 or:1 Gr:1 yr:3 rr:2 ru:2 rG:25 ro:1 rG:1 ro:1 rG:1 ry:3 rr:2 ur:2";

  private static SignalGuard guard(String program, int second) {
    return new SignalGuard(rules(program), 120, 1000L * second);
  }

  @Test
  void anArrowHasItsMinimumItsAmberAndItsRedClearanceBeforeItYields() {
    assertThat(shown(guard(LAGGING, 20), 20, 40, second -> show(second, second < 25 ? 1 : 0)))
        .isEqualTo("ygr:4 rGr:5 ryr:4 rrr:2 Ggr:5");
  }

  @Test
  void anAmberThatTheStepsStretchTakesNothingFromTheRedClearance() {
    String tenths = "Gr:30 yr:4.4 rr:2.6 rG:30 ry:4.4 rr:2.6";

    assertThat(shown(guard(tenths, 10), 10, 20, second -> show(second, 1)))
        .isEqualTo("yr:5 rr:3 rG:2");
  }

  @Test
  void anArrowThatTheProgramItselfDropsNeedsNoAmber() {
    String leading = "rGr:8 rgr:3 Ggr:30 yyr:4 rrG:20 rry:3";

    assertThat(shown(guard(leading, 6), 6, 15, second -> show(second, 1))).isEqualTo("rgr:3 Ggr:6");
  }

  @Test
  void aPlanKnowsThatATurnIsClosedWhileItsArrowClears() {
    SignalRules rules = rules(LAGGING);

    StageTransition change = StageTransition.of(rules, new Heads(rules, new Lights("rGr")), 0, 0);

    assertThat(change.opens()).containsExactly(6, 6, StageTransition.NEVER);
    assertThat(change.priorityFrom()[1]).isEqualTo(StageTransition.NEVER);
    assertThat(change.doneSeconds()).isEqualTo(11);
  }

  @Test
  void anAmberIsFollowedByRedThoughItsGreenIsAskedForAgain() {
    assertThat(shown(guard(TWO_STAGES, 10), 10, 20, second -> show(second, second == 10 ? 1 : 0)))
        .isEqualTo("yr:3 rr:2 Gr:5");
  }

  @Test
  void soIsAnAmberThatAnotherControllerBegan() {
    SignalGuard guard = guard(TWO_STAGES, 0);
    guard.startFrom(7000, new Lights("ry"));

    assertThat(shown(guard, 8, 20, second -> show(second, 1))).isEqualTo("ry:2 rr:2 rG:8");
  }

  @Test
  void soIsAnAmberThatThePlanShowsBetweenTwoReds() {
    String program = "Grr:20 yrr:3 rGr:20 yyr:3 rrG:20 rry:3";

    assertThat(shown(guard(program, 44), 44, 54, second -> show(second, 0)))
        .isEqualTo("ryr:2 Grr:8");
    assertThat(shown(guard(program, 45), 45, 54, second -> show(second, 0)))
        .isEqualTo("ryr:1 rrr:1 Grr:7");
  }

  @Test
  void anAmberWithWhichThePlanStartsAGreenStillLeadsIntoIt() {
    String program = "Gr:20 yr:3 rr:2 ry:2 rG:20 ry:3 rr:2";

    assertThat(shown(guard(program, 27), 27, 33, second -> show(second, 1))).isEqualTo("rG:6");
  }

  @Test
  void aControllerWhoseGreensAllEndAtTheirMinimumIsRejoined() {
    SignalGuard guard = guard(TWO_STAGES, 0);
    Program theirs = rules("Gr:5 yr:3 rr:1 rG:5 ry:3 rr:1").signal().program();
    guard.startFrom(3000, new Lights("Gr"));

    long nowMs = 3000;
    while (nowMs < 600_000 && !guard.rejoin(nowMs, theirs.step(theirs.at(nowMs).step()).lights())) {
      nowMs += 1000;
    }

    assertThat(nowMs).isLessThanOrEqualTo(3 * theirs.cycleMs());
  }

  @Test
  void aFlashingGreenIsNoStageAndEndsEveryGreen() {
    assertThat(rules(FLASHING).stages())
        .extracting(stage -> stage.lights().letters())
        .containsExactly("Gr", "rG");
    assertThat(shown(guard(FLASHING, 10), 10, 30, second -> show(second, second == 10 ? 1 : 0)))
        .isEqualTo("or:1 Gr:1 or:1 Gr:1 yr:3 rr:2 ur:2 Gr:9");
  }

  @Test
  void aFlashingThatThePlanBeganIsFinished() {
    assertThat(shown(guard(FLASHING, 26), 26, 40, second -> show(second, 0)))
        .isEqualTo("Gr:1 or:1 Gr:1 yr:3 rr:2 ur:2 Gr:4");
  }

  @ParameterizedTest
  @CsvSource({
    "Gr:20 or:3 yr:3 rG:20 ry:3, or:3 yr:3 rG:4",
    "Gr:20 Or:1 Gr:1 Or:1 yr:3 rG:20 ry:3, Or:1 Gr:1 Or:1 yr:3 rG:4",
    "Gr:20 rr:1 Gr:1 rr:1 Gr:1 yr:3 rG:20 ry:3, rr:1 Gr:1 rr:1 Gr:1 yr:3 rG:3",
    "Gr:20 rr:1 Gr:1 rr:1 yr:5 rG:20 ry:3, rr:1 Gr:1 rr:1 yr:5 rG:2",
  })
  void flashingIsKnownHoweverItIsWritten(String program, String shown) {
    assertThat(rules(program).stages()).hasSize(2);
    assertThat(shown(guard(program, 10), 10, 20, second -> show(second, 1))).isEqualTo(shown);
  }

  @ParameterizedTest
  @ValueSource(strings = {"or", "rr"})
  void blinksThatAreTooShortForTheStepsLeaveTheGreenSteady(String off) {
    SignalGuard guard = guard("Gr:20 " + (off + ":.5 Gr:.5 ").repeat(3) + "yr:3 rG:20 ry:3", 9);

    assertThat(shown(guard, 10, 20, second -> show(second, 1))).isEqualTo("Gr:3 yr:3 rG:4");
  }

  @Test
  void stepsThatDoNotDivideTheBlinksNeverShortenTheLampsTimeOn() {
    SignalGuard guard = guard("Gr:20 or:.5 Gr:.5 or:.5 Gr:.5 yr:3 rG:20 ry:3", 10);
    guard.request(show(10, 1), 10_000);

    var lamps = new StringBuilder();
    for (long nowMs = 10_000; nowMs < 13_000; nowMs += 200) {
      lamps.append(guard.update(nowMs).at(0).letter());
    }

    assertThat(lamps).matches("(o+G{3,}){2}y+");
  }

  @Test
  void aRedThatCouldHaveBeenAnUnseenBlinkDoesNotTurnGreenAgain() {
    SignalGuard guard = guard("Gr:10 rr:.5 Gr:.5 rr:.5 Gr:.5 rr:6 rG:20 ry:3", 9);
    guard.observe(11_000, new Lights("Gr"));
    guard.observe(12_000, new Lights("rr"));

    assertThat(shown(guard, 13, 18, second -> show(second, 1))).doesNotContain("Gr");
  }

  @Test
  void aBlinkGivesNoRightOfWayToATurnThatYields() {
    String program = "Ggr:30 ygr:4 rGr:8 rOr:1 rGr:1 ryr:4 rrr:2 rrG:20 rry:3 rrr:2";

    assertThat(shown(guard(program, 10), 10, 16, second -> show(second, 2)))
        .isEqualTo("ygr:2 yyr:2 ryr:2");
  }

  @Test
  void aSignalThatFlashesByDayJoinsAProgramThatIsDarkAtNight() {
    SignalGuard guard = guard(FLASHING, 10);

    long nowMs = 10_000;
    while (nowMs < 600_000 && !guard.rejoin(nowMs, new Lights("oO"))) {
      nowMs += 1000;
    }

    assertThat(nowMs).isLessThan(40_000);
  }

  @Test
  void aGreenThatFollowsTheNightHasItsMinimum() {
    SignalGuard guard = guard(TWO_STAGES, 0);
    guard.observe(10_000, new Lights("Oo"));
    guard.observe(100_000, new Lights("Gr"));

    assertThat(shown(guard, 101, 108, second -> show(second, 1))).isEqualTo("Gr:4 yr:3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        LAGGING,
        FLASHING,
        "rGr:8 ryr:3 rrr:1 Ggr:30 yyr:3 rrr:2 rrG:20 rry:3 rrr:2",
        "rGr:8 ryr:3 Ggr:30 yyr:3 rrG:20 rry:3",
        "Ggr:30 yyr:3 rGr:6 ryr:3 rrG:20 rry:3",
        "Gr:20 rr:1 Gr:1 rr:1 Gr:1 yr:3 rG:20 ry:3"
      })
  void theOwnPlanIsShownAsItIs(String program) {
    int cycle = (int) (rules(program).signal().program().cycleMs() / 1000);

    assertThat(
            shown(
                guard(program, 0),
                0,
                2 * cycle,
                second -> new StageRequest(0, 1, 1000 * second, new StageRequest.FixedPlan(0))))
        .isEqualTo(program + " " + program);
  }
}
