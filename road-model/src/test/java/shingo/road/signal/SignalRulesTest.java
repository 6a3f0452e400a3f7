package shingo.road.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignalRulesTest {
  /** Steps are "lights seconds [minimum]"; foes are pairs of head numbers. */
  private static SignalRules rules(String steps, String foes, int... crossings) {
    var program =
        new Program(
            steps
                .lines()
                .map(line -> line.split(" +", -1))
                .map(
                    words ->
                        new Program.Step(
                            new Lights(words[0]),
                            Long.parseLong(words[1]) * 1000,
                            words.length > 2 ? Long.parseLong(words[2]) * 1000 : 0))
                .toList(),
            0);
    boolean[][] conflicts = new boolean[program.heads()][program.heads()];
    for (String pair : foes.split(" ", -1)) {
      conflicts[pair.charAt(0) - '0'][pair.charAt(1) - '0'] = true;
      conflicts[pair.charAt(1) - '0'][pair.charAt(0) - '0'] = true;
    }
    return new SignalRules(
        new Signal(
            0,
            "s",
            List.of(),
            program,
            conflicts,
            IntStream.range(0, program.heads()).map(head -> head / 2).toArray(),
            Arrays.stream(crossings)
                .mapToObj(head -> new Signal.Crossing("c", head, List.of()))
                .toList()));
  }

  private static String stages(SignalRules rules) {
    return rules.stages().stream()
        .map(stage -> stage.lights() + ">=" + stage.minimumMs() / 1000)
        .collect(Collectors.joining(" "));
  }

  @Test
  void aProtectedTurnIsAStageButLeadLagAndClearanceStepsAreNot() {
    SignalRules rules =
        rules(
            """
        rGrr 4
        GGgr 20 6
        GGgr 10 10
        yygr 3
        rrGr 6
        rryr 3
        rrrr 2
        rrrG 25
        rrry 3
        rrrr 2
        """,
            "02 03 13 23");
    assertThat(stages(rules)).isEqualTo("GGgr>=16 rrGr>=5 rrrG>=5");
  }

  @Test
  void pairsThatFollowDirectlyKeepThePlansIntergreenAndOthersGetTheUsualOne() {
    SignalRules rules =
        rules(
            """
        Grr 20
        yrr 3
        rrr 4
        rGr 20
        ryr 4
        rrr 1
        rrG 20
        rry 3
        rrr 2
        """,
            "01 02 12");
    assertThat(
            List.of(rules.intergreenMs(0, 1), rules.intergreenMs(1, 2), rules.intergreenMs(2, 0)))
        .containsExactly(7000L, 5000L, 5000L);
    assertThat(rules.intergreenMs(0, 2)).isEqualTo(7000);
    assertThat(rules.amberMs(1)).isEqualTo(4000);
  }

  @Test
  void aCrossingKeepsItsClearanceAndNeedsNoAmber() {
    SignalRules rules =
        rules(
            """
        GrG 30
        Grr 5
        yrr 3
        rGr 30
        ryr 3
        """,
            "01 12",
            2);
    assertThat(stages(rules)).isEqualTo("GrG>=5 rGr>=5");
    assertThat(rules.amberMs(2)).isZero();
    assertThat(rules.intergreenMs(2, 1)).isEqualTo(8000);
  }

  @Test
  void aFurtherStageProtectsOneTurnAndLeavesTheOncomingOnePermitted() {
    // Two heads to an approach: through, and the turn across the other's through traffic.
    SignalRules rules = rules("GgGgr 30\nyyyyr 3\nrrrrG 30\nrrrry 3", "12 03 04 14 24 34");
    assertThat(rules.showable())
        .extracting(stage -> stage.lights().letters())
        .containsExactly("GgGgr", "rrrrG", "GGrgr", "rgGGr", "rGrGr");
  }

  @Test
  void twoLanesBetweenTheSameRoadsAreNeverParted() {
    // Only the second of the two lanes crosses head 2, so the first could run beside it.
    SignalRules rules = rules("GGrr 30\nyyrr 3\nrrGG 30\nrryy 3", "12 03 13");
    assertThat(rules.showable())
        .extracting(stage -> stage.lights().letters())
        .containsExactly("GGrr", "rrGG");
  }

  @Test
  void vehiclesGetAnAmberEvenIfThePlanHasNone() {
    SignalRules rules = rules("Gr 30\nrG 30", "01");
    assertThat(rules.amberMs(0)).isEqualTo(3000);
    assertThat(rules.intergreenMs(0, 1)).isEqualTo(3000);
  }

  @Test
  void aHeadThatIsGreenOnlyBesideAnAmberStillGetsAStage() {
    assertThat(stages(rules("Grr 30\nyGr 6\nryr 3\nrrG 30\nrry 3", "02 12")))
        .isEqualTo("Grr>=5 rrG>=5 rGr>=5");
  }
}
