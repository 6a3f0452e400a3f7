package shingo.road.signal;

import java.util.List;
import java.util.stream.Stream;

/**
 * Which of a signal's programs is due at each time of a run.
 *
 * @param first the program that runs before the first switch
 * @param switches in the order of their times. If they repeat, these are their first round
 * @param periodMs the time after which the switches repeat, or 0 if they do not
 */
public record ProgramSchedule(String first, List<Switch> switches, long periodMs) {
  /** From this time on, the named program runs. */
  public record Switch(long timeMs, String program) {}

  public ProgramSchedule {
    switches = List.copyOf(switches);
  }

  /** The schedule of a signal that has one program. */
  public static ProgramSchedule always(String program) {
    return new ProgramSchedule(program, List.of(), 0);
  }

  /** The same switches, with another program before them. */
  public ProgramSchedule startingWith(String program) {
    return new ProgramSchedule(program, switches, periodMs);
  }

  public String dueAt(long timeMs) {
    if (switches.isEmpty() || timeMs < switches.get(0).timeMs()) {
      return first;
    }
    long fromMs = switches.get(0).timeMs();
    long inFirstRoundMs = periodMs > 0 ? fromMs + (timeMs - fromMs) % periodMs : timeMs;
    String due = first;
    for (Switch one : switches) {
      if (one.timeMs() <= inFirstRoundMs) {
        due = one.program();
      }
    }
    return due;
  }

  /** The programs that are ever due, in the order in which they first are. */
  public List<String> programs() {
    return Stream.concat(Stream.of(first), switches.stream().map(Switch::program))
        .distinct()
        .toList();
  }
}
