package shingo.road.signal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the map itself runs a signal, beyond the one cycle of lights that {@link Program} holds.
 *
 * @param type the kind of controller, in SUMO's word, such as {@code static} or {@code NEMA}
 * @param fixedTime whether the signal's program tells exactly what the map shows at any time
 * @param alike by name, the scheduled programs that show all the stages of the signal's program.
 *     While any other is due, the signal is left to it
 * @param leftAlone why Shingo never controls this signal, or null if it may
 */
public record OwnControl(
    String type,
    boolean fixedTime,
    ProgramSchedule schedule,
    Map<String, Program> alike,
    @Nullable String leftAlone) {
  private static final String ONLY_PROGRAM = "0";

  /** One fixed-time program. */
  public static OwnControl of(Program program) {
    return new OwnControl(
        "static", true, ProgramSchedule.always(ONLY_PROGRAM), Map.of(ONLY_PROGRAM, program), null);
  }

  /** Whether the map's controller times its greens by detectors of its own. */
  public boolean actuated() {
    return !fixedTime && type.matches("actuated|delay_based|NEMA");
  }

  /** Whether an agent may control the signal at this time. */
  public boolean controllable(long timeMs) {
    return leftAlone == null && alike.containsKey(schedule.dueAt(timeMs));
  }

  /** Whether an agent may control the signal at all times. Those who ask every step keep this. */
  public boolean alwaysControllable() {
    return leftAlone == null
        && schedule.switches().isEmpty()
        && alike.containsKey(schedule.first());
  }

  /** The programs whose limits hold while an agent controls the signal, in a stable order. */
  public List<Program> programs() {
    return alike.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }
}
