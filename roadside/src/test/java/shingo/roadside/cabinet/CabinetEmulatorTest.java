package shingo.roadside.cabinet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import shingo.roadside.ntcip.Asc;

/**
 * The standard plan: 5 s minimum, 20 s maximum, 3 s yellow and 2 s red.
 *
 * <pre>
 * 1 2 | 3 4
 * 5 6 | 7 8
 * </pre>
 */
class CabinetEmulatorTest {
  private long nowMs;
  private final CabinetEmulator emulator = new CabinetEmulator(RingPlan.standard(), () -> nowMs);

  private void set(Asc object, Integer... phases) {
    emulator.set(Map.of(object.at(1), PhaseMasks.of(List.of(phases))));
  }

  private int read(Asc object) {
    return emulator.read(List.of(object.at(1))).get(object.at(1));
  }

  private void neverBackUp() {
    emulator.set(Map.of(Asc.BACKUP_TIME_S.at(0), 0));
  }

  /** Each new set of greens up to this second, and when it began. */
  private String greensUntil(int seconds) {
    List<String> seen = new ArrayList<>();
    for (int last = 0; nowMs < seconds * 1000L; nowMs += 100) {
      int greens = read(Asc.GREENS);
      if (greens != last && greens != 0) {
        seen.add(nowMs / 1000 + "s " + PhaseMasks.in(greens));
      }
      last = greens;
    }
    return String.join(", ", seen);
  }

  @Test
  void leftAloneItRunsItsOwnPlan() {
    assertThat(greensUntil(60)).isEqualTo("0s [2, 6], 25s [4, 8], 50s [2, 6]");
  }

  @Test
  void aHoldOutlastsTheMaximum() {
    neverBackUp();
    set(Asc.HOLD, 2);
    assertThat(greensUntil(100)).isEqualTo("0s [2, 6]");
  }

  @Test
  void aForceOffWaitsForTheMinimumAndThenClearsItself() {
    neverBackUp();
    set(Asc.FORCE_OFF, 2, 6);
    assertThat(greensUntil(20)).isEqualTo("0s [2, 6], 10s [4, 8]");
    assertThat(read(Asc.FORCE_OFF)).isZero();
  }

  @Test
  void anOmitSkipsAPhaseAndACallBringsOneIn() {
    neverBackUp();
    set(Asc.OMIT, 4);
    set(Asc.CALL, 7);
    assertThat(greensUntil(45)).isEqualTo("0s [2, 6], 25s [7], 40s [8]");
  }

  @Test
  void aDetectorIsReadBackAndItsCallIsRemembered() {
    set(Asc.DETECTOR_ACTUATION, 3);
    greensUntil(1);
    assertThat(read(Asc.DETECTORS_ACTIVE)).isEqualTo(4);
    set(Asc.DETECTOR_ACTUATION);
    assertThat(greensUntil(29)).endsWith("25s [3, 8]");
  }

  @Test
  void whenCommandsStopItReturnsToItsOwnPlan() {
    for (int second = 1; second <= 41; second++) {
      set(Asc.HOLD, 2, 6);
      greensUntil(second);
    }
    assertThat(greensUntil(80)).isEqualTo("41s [2, 6], 50s [4, 8], 75s [2, 6]");
  }

  @Test
  void aPedestrianCallIsLatchedUntilItsWalkWhichNoForceOffCuts() {
    neverBackUp();
    set(Asc.PED_CALL, 4);
    set(Asc.PED_CALL);
    greensUntil(24);
    assertThat(List.of(read(Asc.PED_CALLS), read(Asc.WALKS))).containsExactly(8, 0);
    greensUntil(26);
    assertThat(List.of(read(Asc.PED_CALLS), read(Asc.WALKS))).containsExactly(0, 8);
    set(Asc.FORCE_OFF, 4, 8);
    greensUntil(33);
    assertThat(read(Asc.PED_CLEARS)).isEqualTo(8);
    assertThat(greensUntil(50)).isEqualTo("33s [4, 8], 45s [2, 6]");
  }

  @Test
  void aPreemptCutsTheMinimumGreenAndOutranksAHold() {
    neverBackUp();
    set(Asc.HOLD, 2, 6);
    greensUntil(1);
    emulator.set(Map.of(Asc.PREEMPT_CONTROL.at(2), 1));
    assertThat(greensUntil(60)).isEqualTo("1s [2, 6], 6s [4, 8]");
  }

  @Test
  void stopTimeFreezesTheTimers() {
    neverBackUp();
    greensUntil(1);
    set(Asc.RING_STOP_TIME, 1, 2);
    greensUntil(61);
    set(Asc.RING_STOP_TIME);
    assertThat(greensUntil(90)).isEqualTo("61s [2, 6], 85s [4, 8]");
  }

  @Test
  void aRebootLosesTheCommandsAndStartsInFlash() {
    neverBackUp();
    set(Asc.HOLD, 4, 8);
    greensUntil(30);
    emulator.set(Map.of(Asc.FLASH_STATUS.at(0), Asc.FLASH_STARTUP));
    assertThat(greensUntil(65)).isEqualTo("35s [2, 6], 60s [4, 8]");
    assertThat(read(Asc.HOLD)).isZero();
  }

  @Property(tries = 10, seed = "2")
  void noCommandsGiveAConflictOrCutATimeShort(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    var rings = new DualRing(RingPlan.standard());
    var inputs = new DualRing.Inputs(0, 0, 0, 0, 0, 0);
    int[] greenSteps = new int[9];
    int[] endedStep = {0, -99, -99, -99, -99, -99, -99, -99, -99};
    List<String> faults = new ArrayList<>();
    int served = 0;
    for (int step = 0; step < 6000; step++) {
      if (random.nextInt(30) == 0) {
        inputs =
            new DualRing.Inputs(
                random.nextInt(),
                random.nextInt(),
                random.nextInt(),
                random.nextInt(),
                random.nextInt(),
                0);
      }
      rings.step(inputs);
      for (int phase = 1; phase <= 8; phase++) {
        boolean green = PhaseMasks.covers(rings.greens(), PhaseMasks.of(phase));
        boolean unsafe = !green && greenSteps[phase] > 0 && greenSteps[phase] < 50;
        served += green && greenSteps[phase] == 0 ? 1 : 0;
        greenSteps[phase] = green ? greenSteps[phase] + 1 : 0;
        endedStep[phase] = green ? step : endedStep[phase];
        unsafe |=
            !green
                && step - endedStep[phase] <= 30
                && !PhaseMasks.covers(rings.yellows(), PhaseMasks.of(phase));
        for (int foe = 1; green && foe <= 8; foe++) {
          boolean concurrent = (phase > 4) != (foe > 4) && (phase - 1) % 4 / 2 == (foe - 1) % 4 / 2;
          unsafe |= foe != phase && !concurrent && step - endedStep[foe] <= 50;
        }
        if (unsafe) {
          faults.add("step " + step + ", phase " + phase);
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(served).isGreaterThan(20);
  }
}
