package shingo.road.signal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which of a signal's programs is due at each time of day. SUMO calls such a schedule a WAUT.
 *
 * @param first the program that runs before the first switch
 * @param periodMs the time after which the switches repeat, or 0 if they do not
 */
public record ProgramSchedule(String first, List<Switch> switches, long periodMs) {
  /** From this time on, the named program runs. */
  public record Switch(long timeMs, String program) {}

  public ProgramSchedule {
    switches = switches.stream().sorted(Comparator.comparingLong(Switch::timeMs)).toList();
  }

  /** The schedule of a signal that has one program. */
  public static ProgramSchedule always(String program) {
    return new ProgramSchedule(program, List.of(), 0);
  }

  public String dueAt(long timeMs) {
    boolean repeated = periodMs > 0 && timeMs >= periodMs && !switches.isEmpty();
    String due = repeated ? switches.get(switches.size() - 1).program() : first;
    for (Switch one : switches) {
      if (one.timeMs() <= (repeated ? timeMs % periodMs : timeMs)) {
        due = one.program();
      }
    }
    return due;
  }

  /** The programs that are due at this time or later, in the order in which they first are. */
  public List<String> dueFrom(long timeMs) {
    return Stream.concat(
            Stream.of(dueAt(timeMs)),
            switches.stream()
                .filter(one -> periodMs > 0 || one.timeMs() > timeMs)
                .map(Switch::program))
        .distinct()
        .toList();
  }
}
