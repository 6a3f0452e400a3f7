package shingo.road.sumo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import shingo.road.signal.ProgramSchedule;
import shingo.road.signal.ProgramSchedule.Switch;

/**
 * Reads a {@code <WAUT>} element as the switches that SUMO really makes in a run.
 *
 * <p>These are not always the ones that its author meant. SUMO folds each time into the first
 * period, waits for the earliest that is still to come, and from there works down the list as it is
 * written. It stops for good if none is to come, or as soon as the next on the list is not later
 * than the last.
 */
final class Waut {
  private Waut() {}

  static ProgramSchedule schedule(Element waut, long beginMs) {
    long periodMs = waut.has("period") ? Math.max(0, waut.timeMs("period")) : 0;
    List<Switch> listed = listed(waut, periodMs);
    int awaited =
        IntStream.range(0, listed.size())
            .filter(place -> listed.get(place).timeMs() > beginMs)
            .boxed()
            .min(Comparator.comparingLong(place -> listed.get(place).timeMs()))
            .orElse(listed.size());
    String first = awaited == 0 ? waut.text("startProg") : listed.get(awaited - 1).program();
    if (awaited == listed.size()) {
      return ProgramSchedule.always(first);
    }
    List<Switch> made = new ArrayList<>(List.of(listed.get(awaited)));
    int end = periodMs > 0 ? awaited + listed.size() : listed.size() - 1;
    for (int place = awaited + 1; place <= end; place++) {
      Switch next = listed.get(place % listed.size());
      long timeMs = next.timeMs() + place / listed.size() * periodMs;
      if (timeMs <= made.get(made.size() - 1).timeMs()) {
        break;
      }
      made.add(new Switch(timeMs, next.program()));
    }
    boolean cameRound = made.size() > listed.size();
    return cameRound
        ? new ProgramSchedule(first, made.subList(0, listed.size()), periodMs)
        : new ProgramSchedule(first, made, 0);
  }

  private static List<Switch> listed(Element waut, long periodMs) {
    long referenceMs = waut.has("refTime") ? waut.timeMs("refTime") : 0;
    List<Switch> listed = new ArrayList<>();
    for (Element one : waut.children("wautSwitch")) {
      long timeMs = referenceMs + one.timeMs("time");
      listed.add(new Switch(periodMs > 0 ? timeMs % periodMs : timeMs, one.text("to")));
    }
    return listed;
  }
}
