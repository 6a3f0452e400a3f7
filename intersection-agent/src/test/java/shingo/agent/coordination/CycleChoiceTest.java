package shingo.agent.coordination;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import shingo.proto.Coordination.Branch;
import shingo.proto.Coordination.Slot;

class CycleChoiceTest {
  private final CycleChoice choice = new CycleChoice();
  private Slot slot = new Slot(60, 0, true);

  private void rounds(int count, Branch group, IntToDoubleFunction cost) {
    for (int round = 0; round < count; round++) {
      slot = choice.next(slot, group, List.of(40, 60, 80, 100), cost, 0.05, 0);
    }
  }

  private static Branch needing(int seconds) {
    return new Branch(3, seconds, 10, 20);
  }

  private static IntToDoubleFunction leastAt(int seconds) {
    return cycle -> 100 + Math.abs(cycle - seconds);
  }

  @Test
  void theCheapestCycleIsTakenButTheBusiestSignalBoundsItFromBelow() {
    rounds(30, needing(40), leastAt(40));
    assertThat(slot.cycleSeconds()).isEqualTo(40);
    rounds(60, needing(80), leastAt(40));
    assertThat(slot.cycleSeconds()).isEqualTo(80);
  }

  @Test
  void neitherASmallGainNorAPassingOneChangesIt() {
    rounds(100, needing(40), cycle -> cycle == 80 ? 97 : 100);
    for (int swing = 0; swing < 10; swing++) {
      rounds(10, needing(40), leastAt(100));
      rounds(10, needing(40), leastAt(40));
    }
    assertThat(slot).isEqualTo(new Slot(60, 0, true));
  }

  @Test
  void aGroupStopsForALossAndDoesNotStartAgainForASmallGain() {
    rounds(100, new Branch(3, 40, 9.3f, 10), leastAt(60));
    assertThat(slot.running()).isTrue();
    rounds(30, new Branch(3, 40, 12, 10), leastAt(60));
    rounds(100, new Branch(3, 40, 9.3f, 10), leastAt(60));
    assertThat(slot.running()).isFalse();
    rounds(5, new Branch(3, 40, 8.5f, 10), leastAt(60));
    assertThat(slot.running()).isTrue();
  }

  /** At 1000 s, a cycle of 60 s with an offset of 10 s is half over. So is one of 80 s, at 0. */
  @Test
  void aNewCycleGoesOnFromTheSamePhase() {
    assertThat(CycleChoice.offsetInStep(new Slot(60, 10, true), 80, 1_000_000)).isZero();
  }
}
