package shingo.studies.eta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.proto.driving.DrivingMessage;

class CycleFitTest {
  /** Cars come to a signal with 30 s of green, in only some of its cycles. The newest is first. */
  private static List<DrivingMessage.Passage> passages(
      long fromMs, long untilMs, long offsetMs, long cycleMs) {
    var random = new SplittableRandom(1);
    List<DrivingMessage.Passage> passages = new ArrayList<>();
    for (long dueMs = fromMs;
        dueMs < untilMs;
        dueMs += cycleMs + random.nextLong(cycleMs * 3 / 2)) {
      long phaseMs = Math.floorMod(dueMs - offsetMs, cycleMs);
      long passMs = phaseMs < 30_000 ? dueMs : dueMs - phaseMs + cycleMs + random.nextLong(1000);
      passages.add(
          0,
          new DrivingMessage.Passage(
              0,
              false,
              dueMs,
              passMs,
              passMs == dueMs ? OptionalLong.empty() : OptionalLong.of(passMs),
              0));
    }
    return passages;
  }

  private static DrivingMessage.Answer fit(List<DrivingMessage.Passage> passages) {
    return CycleFit.answer(passages, false, null, new byte[0]);
  }

  private static void assertFits(
      DrivingMessage.Cycle cycle, long offsetMs, long cycleMs, long atMs) {
    assertThat(cycle.cycleMs()).isCloseTo((double) cycleMs, within(50.0));
    assertThat(cycle.phaseMs((double) (offsetMs + atMs / cycleMs * cycleMs + 10_000)))
        .isCloseTo(10_000, within(1500.0));
    assertThat(cycle.greenMs()).isCloseTo(30_000, within(5000));
  }

  @ParameterizedTest
  @ValueSource(longs = {60_000, 77_500, 120_000})
  void missedCyclesAndAStrayStartDoNotHideTheCycle(long cycleMs) {
    List<DrivingMessage.Passage> passages = passages(0, 20_000_000, 13_000, cycleMs);
    passages.add(
        1,
        new DrivingMessage.Passage(
            0, false, 19_900_000, 19_921_234, OptionalLong.of(19_921_234), 0));
    assertFits(fit(passages).fitted(), 13_000, cycleMs, 20_000_000);
  }

  @Test
  void aNewPlanReplacesTheOld() {
    List<DrivingMessage.Passage> passages = passages(20_000_000, 24_000_000, 5000, 70_000);
    passages.addAll(passages(0, 20_000_000, 13_000, 90_000));
    assertFits(fit(passages).fitted(), 5000, 70_000, 24_000_000);
  }

  @Test
  void aSignalWithNoCycleGetsItsMeanWait() {
    var random = new SplittableRandom(1);
    DrivingMessage.Answer answer =
        fit(
            IntStream.range(0, 200)
                .mapToObj(
                    car -> {
                      long dueMs = 40_000L * (200 - car) + random.nextLong(30_000);
                      long passMs = dueMs + random.nextLong(20_000);
                      return new DrivingMessage.Passage(
                          0, false, dueMs, passMs, OptionalLong.of(passMs), 0);
                    })
                .toList());
    assertThat(answer.fitted()).isNull();
    assertThat(answer.furtherWaitSeconds()).isCloseTo(10, within(1.0));
  }
}
