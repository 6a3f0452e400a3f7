package shingo.road.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeasibleStagesTest {
  /** Each head has an approach of its own. Foes are pairs of head numbers. */
  private static List<String> further(String stages, String foes) {
    var program =
        new Program(
            Stream.of(stages.split(" ", -1))
                .map(lights -> new Program.Step(new Lights(lights), 20_000, 0))
                .toList(),
            0);
    boolean[][] conflicts = new boolean[program.heads()][program.heads()];
    for (String pair : foes.split(" ", -1)) {
      conflicts[pair.charAt(0) - '0'][pair.charAt(1) - '0'] = true;
      conflicts[pair.charAt(1) - '0'][pair.charAt(0) - '0'] = true;
    }
    int[] approaches = IntStream.range(0, program.heads()).toArray();
    var signal = new Signal(0, "s", List.of(), program, conflicts, approaches, List.of());
    return FeasibleStages.beyond(signal, StageFinder.find(program)).stream()
        .map(stage -> stage.lights().letters())
        .toList();
  }

  @Test
  void aTurnOnRedGoesOnBesideAFoeThatTheProgramShowsItWith() {
    assertThat(further("Grr sGr srG", "01 02")).containsExactly("sGG");
  }

  @Test
  void aTurnOnRedIsHeldBesideAFoeThatTheProgramHoldsItFor() {
    assertThat(further("Grr sGr rrG", "01 02")).containsExactly("rGG");
  }

  @Test
  void aStageOfTheProgramIsNotFoundAgainForItsTurnsOnRed() {
    assertThat(further("Gs sG", "01")).isEmpty();
  }

  @Test
  void aProgramWithADarkHeadGetsNone() {
    assertThat(further("Grro rGro rrGo", "01 02")).isEmpty();
  }
}
