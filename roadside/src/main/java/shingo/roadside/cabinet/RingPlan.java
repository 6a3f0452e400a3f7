package shingo.roadside.cabinet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import shingo.files.input.BadInputException;
import shingo.road.signal.SignalRules;
import shingo.road.signal.Stage;

/**
 * How an emulated controller is programmed.
 *
 * @param sides the phases between each barrier and the next, in their order
 * @param timings by phase in use
 * @param stages the phases in which preempt 1, 2 and so on dwell
 * @param overlaps the parent phases of each overlap, by its number
 */
public record RingPlan(
    List<Integer> sides,
    Map<Integer, Timing> timings,
    List<Integer> stages,
    Map<Integer, Integer> overlaps) {
  private static final int WALK_S = 7;
  private static final int PED_CLEAR_S = 8;
  private static final Timing THROUGH = new Timing(5, 20, 30, 20, WALK_S, PED_CLEAR_S, true);
  private static final Timing TURN = new Timing(5, 10, 30, 20, 0, 0, false);

  /**
   * One phase's times, in NTCIP's units.
   *
   * @param recall whether it is always called, and runs to its maximum
   */
  public record Timing(
      int minGreenS,
      int maxGreenS,
      int yellowDs,
      int redClearDs,
      int walkS,
      int pedClearS,
      boolean recall) {}

  /** The usual eight phases. The even ones always run, and the odd ones when they are called. */
  public static RingPlan standard() {
    Map<Integer, Timing> timings = new HashMap<>();
    PhaseMasks.in(0xff).forEach(phase -> timings.put(phase, phase % 2 == 0 ? THROUGH : TURN));
    return new RingPlan(List.of(0x33, 0xcc), timings, List.of(0x22, 0x88), Map.of());
  }

  public RingPlan withOverlaps(Map<Integer, Integer> parents) {
    return new RingPlan(sides, timings, stages, parents);
  }

  /** Runs these stages in turn, with the usual times. */
  public static RingPlan of(List<Integer> stages) {
    return of(stages, stage -> THROUGH);
  }

  /** Runs these stages in turn, with the times of the signal's own program. */
  public static RingPlan of(List<Integer> stages, SignalRules rules) {
    return of(stages, stage -> timing(rules, rules.stages().get(stage)));
  }

  private static RingPlan of(List<Integer> stages, IntFunction<Timing> timing) {
    List<Integer> sides = new ArrayList<>();
    Map<Integer, Timing> timings = new HashMap<>();
    for (int stage = 0; stage < stages.size(); stage++) {
      int phases = stages.get(stage);
      for (int ring : PhaseMasks.RINGS) {
        if (Integer.bitCount(phases & ring) > 1) {
          throw new BadInputException(
              "a stage has the phases "
                  + PhaseMasks.in(phases & ring)
                  + ", which share a ring of the emulator. Its first ring has 1 to 4 and 9 to 12.");
        }
      }
      // Stages that share a phase have no barrier between them.
      sides.add(
          sides.stream().filter(side -> (side & phases) != 0).reduce(phases, (a, b) -> a | b));
      sides.subList(0, sides.size() - 1).removeIf(side -> (side & phases) != 0);
      for (int phase : PhaseMasks.in(phases)) {
        timings.putIfAbsent(phase, timing.apply(stage));
      }
    }
    return new RingPlan(sides, timings, stages, Map.of());
  }

  private static Timing timing(SignalRules rules, Stage stage) {
    long minGreenMs = stage.minimumMs();
    long amberMs = 0;
    long intergreenMs = 0;
    for (int head = 0; head < rules.heads(); head++) {
      if (stage.lights().green(head)) {
        minGreenMs = Math.max(minGreenMs, rules.minGreenMs(head));
        amberMs = Math.max(amberMs, rules.amberMs(head));
        for (int foe : rules.foes(head)) {
          intergreenMs = Math.max(intergreenMs, rules.intergreenMs(head, foe));
        }
      }
    }
    return new Timing(
        (int) ((minGreenMs + 999) / 1000),
        (int) ((Math.max(minGreenMs, stage.plannedMs()) + 999) / 1000),
        (int) ((amberMs + 99) / 100),
        (int) ((Math.max(0, intergreenMs - amberMs) + 99) / 100),
        WALK_S,
        PED_CLEAR_S,
        true);
  }
}
