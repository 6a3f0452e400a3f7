package shingo.agent.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.guard.WrittenSignal.rules;
import static shingo.agent.guard.WrittenSignal.show;
import static shingo.agent.guard.WrittenSignal.shown;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import shingo.proto.StageRequest;
import shingo.road.signal.Lights;
import shingo.testing.Slow;

/** The guard's maximum red, which is 60 s here. */
class MaxRedRecallTest {
  private final SignalGuard guard =
      new SignalGuard(rules("Gr:30 yr:3 rr:1 rG:20 ry:3 rr:1"), 60, 0);

  @Test
  void aHeadThatIsNeverAskedForGetsItsPlannedGreenAtTheLastMoment() {
    assertThat(shown(guard, 0, 150, second -> show(second, 0)))
        .isEqualTo("Gr:56 yr:3 rr:1 rG:21 ry:3 rr:1 Gr:52 yr:3 rr:1 rG:9");
    assertThat(guard.overruled()).isEqualTo(2);
  }

  @Test
  void aVacantHeadIsLeftAtRed() {
    assertThat(shown(guard, 0, 300, second -> show(second, 0, 1))).isEqualTo("Gr:300");
    assertThat(guard.overruled()).isZero();
  }

  @Test
  void theWaitRunsFromWhenSomebodyComesAndTheGreenEndsWhenAllHaveGone() {
    assertThat(
            shown(
                guard,
                0,
                200,
                second -> second > 100 && second < 168 ? show(second, 0) : show(second, 0, 1)))
        .isEqualTo("Gr:156 yr:3 rr:1 rG:8 ry:3 rr:1 Gr:28");
  }

  @Test
  void aControllerThatServesEverybodyInTimeIsNotOverruled() {
    shown(guard, 0, 1000, second -> show(second, (int) (second / 55 % 2)));

    assertThat(guard.overruled()).isZero();
  }

  @Test
  void aHoldThatIsNeverLiftedKeepsNobodyAtRed() {
    assertThat(
            shown(
                guard,
                0,
                67,
                second -> new StageRequest(0, 1, 1000 * second, new StageRequest.Show(1, true))))
        .isEqualTo("Gr:5 yr:3 rr:48 rG:5 ry:3 rr:1 Gr:2");
  }

  @Property(tries = 60, seed = "24")
  @Slow
  void noRequestsKeepAnyHeadOfFourStagesWaitingLonger(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    var four =
        new SignalGuard(
            rules("Ggrr:25 ygrr:4 rGrr:8 ryrr:4 rrrr:2 rrGr:20 rryr:3 rrrr:2 rrrG:9 rrry:5 rrrr:1"),
            60,
            0);
    long[] greenMs = new long[4];
    int favourite = random.nextInt(4);
    int stage = 0;
    for (long nowMs = 0; nowMs < 900_000; nowMs += 1000) {
      stage =
          random.nextInt(20) == 0 ? random.nextInt(4) : random.nextInt(9) == 0 ? favourite : stage;
      four.request(
          new StageRequest(0, 1, nowMs, new StageRequest.Show(stage, random.nextInt(5) == 0)),
          nowMs);
      Lights lights = four.update(nowMs);
      for (int head = 0; head < greenMs.length; head++) {
        greenMs[head] = lights.green(head) ? nowMs : greenMs[head];
      }
      assertThat(nowMs - Arrays.stream(greenMs).min().orElseThrow()).isLessThanOrEqualTo(60_000);
    }
  }
}
