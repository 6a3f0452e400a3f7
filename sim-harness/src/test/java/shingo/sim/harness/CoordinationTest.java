package shingo.sim.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.Controllers;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.files.memory.MemoryFolder;
import shingo.files.settings.Flag;
import shingo.proto.CycleStatus;
import shingo.sim.observer.RunObserver;
import shingo.sim.observer.TickFrame;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.testing.Slow;

/**
 * Groups on the example corridor, where one vehicle in ten has a radio and the plan has no offsets.
 *
 * <pre>
 *   ═══ 0 ═══ 1 ═══ 2 ═══ 3 ═══     350 m apart, which takes 25 s
 * </pre>
 */
@Slow
class CoordinationTest {
  private static final Simulator SIMULATOR = new Simulator(2);
  private static final ControllerKind COP = Controllers.named("cop");
  private static final int SIGNALS = 4;
  private static final int END = 1200;

  /** By then the group has formed. */
  private static final int FORMED = 600;

  private static Watched plain;
  private static Watched free;

  /** A run, with the cycle that each signal kept in each second. */
  private record Watched(RunResult result, List<List<CycleStatus>> cycles) {
    CycleStatus at(int second, int signal) {
      return cycles.get(second).get(signal);
    }

    double delay() {
      return result.figures().get(Figure.DELAY);
    }

    /** Whether these signals, or all of them, keep one cycle under one leader. */
    boolean together(int second, int... signals) {
      List<CycleStatus> kept =
          signals.length == 0
              ? cycles.get(second)
              : IntStream.of(signals).mapToObj(signal -> at(second, signal)).toList();
      return kept.stream().allMatch(Objects::nonNull)
          && kept.stream().map(one -> List.of(one.leader(), one.cycleSeconds())).distinct().count()
              == 1;
    }
  }

  private static Scenario corridor(Map<String, Object> settings, String... faults) {
    Map<String, Object> all =
        new HashMap<>(Map.of("grid.columns", SIGNALS, "demand.duration-s", END));
    all.putAll(settings);
    List<Flag> flags = new ArrayList<>(List.of(Faults.flag(null, List.of(faults))));
    all.forEach((name, value) -> flags.add(new Flag("test", name, value)));
    return Scenarios.load("../examples/corridor.conf", flags, null);
  }

  private static Watched watch(Scenario scenario) {
    return watch(scenario, COP, 1);
  }

  private static Watched watch(Scenario scenario, ControllerKind controller, long seed) {
    List<List<CycleStatus>> cycles = new ArrayList<>();
    var observer =
        new RunObserver() {
          @Override
          public boolean wantsInsight(int second) {
            return false;
          }

          @Override
          public void see(TickFrame frame) {
            cycles.add(frame.junctions().stream().map(TickFrame.Junction::cycle).toList());
          }
        };
    RunResult result =
        SIMULATOR.run(new RunSpec(scenario, controller, seed, false, observer), share -> {});
    assertThat(result.figures().get(Figure.SAFETY_VIOLATIONS)).isZero();
    return new Watched(result, cycles);
  }

  @BeforeAll
  static void start() {
    plain = watch(corridor(Map.of()));
    free = watch(corridor(Map.of("control.without", List.of("coordination"))));
  }

  @AfterAll
  static void stop() {
    SIMULATOR.close();
  }

  @Test
  void aGroupFormsStaysWholeAndBeatsSignalsThatRunFree() {
    assertThat(free.cycles().get(END)).containsOnlyNulls();
    assertThat(IntStream.rangeClosed(FORMED, END)).allMatch(plain::together);
    assertThat(plain.delay()).isLessThan(0.9 * free.delay());
    assertThat(plain.result().figures().get(Figure.ARRIVALS_ON_GREEN))
        .isGreaterThan(free.result().figures().get(Figure.ARRIVALS_ON_GREEN));
  }

  /** With a cycle of twice the travel time, both directions meet green at half a cycle's shift. */
  @Test
  void theOffsetsAlternateAndTheResultTellsThem() {
    int cycle = plain.at(END, 0).cycleSeconds();
    assertThat(cycle).isBetween(45, 60);
    for (int signal = 1; signal < SIGNALS; signal++) {
      int shift = plain.at(END, signal).offsetSeconds() - plain.at(END, signal - 1).offsetSeconds();
      assertThat(Math.floorMod(shift, cycle) / (double) cycle).isBetween(0.35, 0.65);
      assertThat(plain.result().signals().get(signal).cycle().orElseThrow().offsetSeconds())
          .isEqualTo(plain.at(END, signal).offsetSeconds());
    }
  }

  @Test
  void signalsRunFreeWhenAloneOrFarApartOrWhenAllHaveRadios() {
    for (Map<String, Object> settings :
        List.<Map<String, Object>>of(
            Map.of("grid.columns", 1),
            Map.of("grid.columns", 2, "grid.spacing-m", 2000),
            Map.of("grid.columns", 2, "radio.equipped", 1))) {
      assertThat(watch(corridor(settings)).cycles().get(END)).containsOnlyNulls();
    }
  }

  @Test
  void lostLateAndRepeatedMessagesDoNotBreakIt() {
    Watched run =
        watch(
            corridor(
                Map.of(),
                "kind=loss, on=backhaul, share=0.3",
                "kind=delay, on=backhaul, jitter-ms=6000",
                "kind=duplicate, on=backhaul, share=0.5"));
    assertThat(IntStream.rangeClosed(FORMED, END)).allMatch(run::together);
    assertThat(run.delay()).isLessThan(1.1 * plain.delay());
  }

  @Test
  void whenTheLeaderDiesTheCycleGoesOnAndItRejoinsAtItsOffset() {
    int leader = plain.at(FORMED, 0).leader();
    CycleStatus before = plain.at(FORMED, leader);
    int[] rest = IntStream.range(0, SIGNALS).filter(signal -> signal != leader).toArray();
    Watched run =
        watch(corridor(Map.of(), "kind=crash, from-s=600, until-s=900, at=[r0c" + leader + "]"));
    int cycle = before.cycleSeconds();
    for (int signal : rest) {
      assertThat(IntStream.range(FORMED, 900))
          .allMatch(second -> run.at(second, signal).cycleSeconds() == cycle);
      assertThat(run.at(FORMED + 3 * cycle, signal).leader()).isNotEqualTo(leader);
      if (signal + 1 != leader && signal + 1 < SIGNALS) {
        assertThat(run.together(FORMED + 3 * cycle, signal, signal + 1)).isTrue();
      }
    }
    assertThat(run.at(915, leader).offsetSeconds())
        .isBetween(before.offsetSeconds() - 3, before.offsetSeconds() + 3);
    assertThat(run.together(900 + 3 * cycle)).isTrue();
  }

  /** An agent whose clock is half a second behind takes the beacons for false, and hears nobody. */
  @ParameterizedTest
  @ValueSource(ints = {-400, 2000})
  void aSmallErrorOfOneClockCostsLittle(int skewMs) {
    Watched run = watch(corridor(Map.of(), "kind=skew, at=[r0c1], skew-ms=" + skewMs));
    assertThat(run.together(END)).isTrue();
    assertThat(run.delay()).isLessThan(1.1 * plain.delay());
  }

  @Test
  void aRememberedWaveRunsFromTheFirstSeconds(@TempDir Path folder) {
    Scenario scenario = corridor(Map.of());
    Watched learned = watch(scenario.with(MemoryFolder.open(folder, warning -> {})), COP, 11);
    // A run that looks for no cycle must not lose it.
    watch(
        corridor(Map.of("control.sharing", false, "demand.duration-s", 310))
            .with(MemoryFolder.open(folder, warning -> {})));
    Watched run = watch(scenario.with(MemoryFolder.readOnly(folder)));
    assertThat(plain.cycles().get(60)).containsOnlyNulls();
    assertThat(run.together(60)).isTrue();
    assertThat(run.at(5, 1).cycleSeconds()).isEqualTo(learned.at(END, 1).cycleSeconds());
    assertThat(run.delay()).isLessThan(plain.delay());
  }

  @Test
  void aGroupThatHearsNothingGivesUpItsCycleInTheEnd() {
    Watched run =
        watch(
            corridor(
                Map.of("grid.columns", 3, "demand.duration-s", 3000),
                "kind=loss, on=radio, share=1, from-s=600"));
    assertThat(run.together(END)).isTrue();
    assertThat(run.cycles().get(3000)).containsOnlyNulls();
  }

  /** An agent of an earlier release neither sends nor reads the part about the cycle. */
  @Test
  void anAgentThatKnowsNoCommonCycleIsLeftOut() {
    var mixed =
        new ControllerKind(
            COP.name(),
            COP.needs(),
            (site, settings) -> {
              Controller cop = COP.factory().apply(site, settings);
              return site.id() == SIGNALS - 1 ? situation -> cop.decide(situation) : cop;
            });
    Watched run = watch(corridor(Map.of()), mixed, 1);
    assertThat(run.together(END, 0, 1, 2)).isTrue();
    assertThat(run.at(END, SIGNALS - 1)).isNull();
    assertThat(run.delay()).isLessThan(free.delay());
  }

  @Test
  void theOffsetsSettleRoundTheLoopsOfAGrid() {
    Watched run =
        watch(
            corridor(
                Map.of(
                    "grid.rows",
                    2,
                    "grid.columns",
                    2,
                    "demand.row-share",
                    0.6,
                    "demand.flow",
                    400)));
    assertThat(IntStream.rangeClosed(FORMED, END)).allMatch(run::together);
    for (int signal = 0; signal < 4; signal++) {
      int one = signal;
      assertThat(
              IntStream.rangeClosed(FORMED, END)
                  .map(second -> run.at(second, one).offsetSeconds())
                  .distinct())
          .hasSizeLessThan(5);
    }
  }

  @Test
  void theCycleFollowsAPeakUpAndDown() {
    Map<String, Object> peak =
        Map.of(
            "grid.columns", 2,
            "grid.row-lanes", 1,
            "grid.spacing-m", 300,
            "signals.cycle-s", 50,
            "demand.turns.left", 0,
            "demand.row-share", 0.65,
            "demand.flow", 270,
            "demand.duration-s", 4200,
            "radio.equipped", 0.25,
            "demand.profile",
                List.of(Map.of("from-s", 600, "factor", 3.1), Map.of("from-s", 2400, "factor", 1)));
    Watched run = watch(corridor(peak));
    // At the height of the peak these two signals do as well free, and may leave the cycle.
    int atPeak =
        IntStream.rangeClosed(600, 2400)
            .mapToObj(second -> run.at(second, 0))
            .filter(Objects::nonNull)
            .mapToInt(CycleStatus::cycleSeconds)
            .max()
            .orElseThrow();
    assertThat(run.at(600, 0).cycleSeconds()).isLessThan(atPeak);
    assertThat(run.at(4200, 0).cycleSeconds()).isLessThan(atPeak);
  }
}
