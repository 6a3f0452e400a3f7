package shingo.road.sumo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import shingo.road.signal.DualRing;
import shingo.road.signal.DualRing.Interval;
import shingo.road.signal.DualRing.Phase;
import shingo.road.signal.DualRing.Timing;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;

/**
 * The cycle that a dual-ring (NEMA) controller shows when every phase runs to its maximum. The two
 * rings run side by side in time. The one that comes to a barrier first stays green until the other
 * is there too, and the one that has cleared first then waits at red.
 */
final class NemaCycle {
  private NemaCycle() {}

  static List<Program.Step> steps(DualRing rings) {
    List<Program.Step> steps = new ArrayList<>();
    rings.sides().forEach(side -> addSide(side, steps));
    return steps;
  }

  private static void addSide(DualRing.Side side, List<Program.Step> steps) {
    long greensEndMs = Math.max(lastGreenEndsMs(side.first()), lastGreenEndsMs(side.second()));
    long endMs = greensEndMs + side.last().stream().mapToLong(Phase::clearanceMs).max().orElse(0);
    NavigableMap<Long, Timing> first = timings(side.first(), greensEndMs);
    NavigableMap<Long, Timing> second = timings(side.second(), greensEndMs);
    NavigableSet<Long> changesMs = new TreeSet<>(List.of(endMs));
    changesMs.addAll(first.keySet());
    changesMs.addAll(second.keySet());
    long fromMs = 0;
    for (long toMs : changesMs.tailSet(fromMs, false)) {
      add(at(first, fromMs), at(second, fromMs), toMs - fromMs, steps);
      fromMs = toMs;
    }
  }

  private static long lastGreenEndsMs(List<Phase> ring) {
    return ring.stream().mapToLong(phase -> phase.greenMs() + phase.clearanceMs()).sum()
        - ring.get(ring.size() - 1).clearanceMs();
  }

  /** What a ring times from each moment on, counted from the barrier. */
  private static NavigableMap<Long, Timing> timings(List<Phase> ring, long greensEndMs) {
    NavigableMap<Long, Timing> timings = new TreeMap<>();
    long startMs = 0;
    for (int place = 0; place < ring.size(); place++) {
      Phase phase = ring.get(place);
      long endMs = place == ring.size() - 1 ? greensEndMs : startMs + phase.greenMs();
      timings.put(startMs, new Timing(phase, Interval.GREEN));
      timings.put(endMs, new Timing(phase, Interval.YELLOW));
      timings.put(endMs + phase.yellowMs(), new Timing(phase, Interval.RED_CLEARANCE));
      startMs = endMs + phase.clearanceMs();
    }
    return timings;
  }

  private static Timing at(NavigableMap<Long, Timing> timings, long timeMs) {
    return requireNonNull(timings.floorEntry(timeMs)).getValue();
  }

  /** Adds a step, or lengthens the last one if the lights stay as they are. */
  private static void add(Timing first, Timing second, long forMs, List<Program.Step> steps) {
    Lights lights = DualRing.lights(first, second);
    long minimumMs =
        Stream.of(first, second)
            .filter(timing -> timing.interval() == Interval.GREEN && !lights.changing())
            .mapToLong(timing -> timing.phase().minimumMs())
            .max()
            .orElse(0);
    var step = new Program.Step(lights, forMs, minimumMs);
    if (!steps.isEmpty() && steps.get(steps.size() - 1).lights().equals(lights)) {
      Program.Step last = steps.remove(steps.size() - 1);
      step =
          new Program.Step(
              lights, last.durationMs() + forMs, Math.max(last.minimumMs(), minimumMs));
    }
    steps.add(step);
  }
}
