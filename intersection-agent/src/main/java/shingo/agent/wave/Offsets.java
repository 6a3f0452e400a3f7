package shingo.agent.wave;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Sets the offsets of waves at one cycle, in their order. A signal that has its offset keeps it, so
 * a loop must fit to its own start, and to each signal that it shares with an earlier wave.
 */
final class Offsets {
  /** A wave is slowed by at most this share to fit. Past that, it runs on time and waits once. */
  private static final double MOST_SLOWING = 0.1;

  /** It may come this late for a green, which cuts the tail off its platoon. */
  private static final double MOST_LATE_SECONDS = 6;

  /** What a stop costs, over its wait. */
  private static final double STOP_SECONDS = 15;

  private final Map<Integer, Split> splits;
  private final int cycleSeconds;
  private final Map<Integer, Double> offsets = new TreeMap<>();
  final List<WavePlan.Fit> fits = new ArrayList<>();

  /** The seconds by which all waves miss their greens. */
  double misfit;

  Offsets(Map<Integer, Split> splits, int cycleSeconds) {
    this.splits = splits;
    this.cycleSeconds = cycleSeconds;
  }

  private int start(Wave.Pass pass) {
    return requireNonNull(splits.get(pass.signal())).startSecond(pass.movement().head());
  }

  private double green(Wave.Pass pass) {
    return requireNonNull(offsets.get(pass.signal())) + start(pass);
  }

  void add(Wave wave, List<Wave.Pass> passes) {
    int count = passes.size();
    int first =
        IntStream.range(0, count)
            .filter(i -> offsets.containsKey(passes.get(i).signal()))
            .findFirst()
            .orElse(0);
    offsets.putIfAbsent(passes.get(first).signal(), 0.0);
    for (int i = first - 1; i >= 0 && !wave.closed(); i--) {
      offsets.putIfAbsent(
          passes.get(i).signal(),
          green(passes.get(i + 1)) - passes.get(i).onwardSeconds() - start(passes.get(i)));
    }
    Map<Integer, Double> waits = new LinkedHashMap<>();
    Map<Integer, Double> stretch = new HashMap<>();
    double stretchSeconds = 0;
    double addedSeconds = 0;
    for (int i = first + 1; i < (wave.closed() ? first + count + 1 : count); i++) {
      Wave.Pass before = passes.get((i - 1) % count);
      Wave.Pass pass = passes.get(i % count);
      double due = green(before) + before.onwardSeconds();
      stretchSeconds += before.onwardSeconds();
      if (offsets.putIfAbsent(pass.signal(), due - start(pass)) == null) {
        stretch.put(pass.signal(), stretchSeconds);
        continue;
      }
      double early = green(pass) - due + MOST_LATE_SECONDS;
      early -= Math.floor(early / cycleSeconds) * cycleSeconds + MOST_LATE_SECONDS;
      if (early <= Math.max(1, MOST_SLOWING * stretchSeconds)) {
        double share = early / stretchSeconds;
        stretch.forEach((signal, seconds) -> offsets.merge(signal, share * seconds, Double::sum));
        addedSeconds += early;
        misfit += early < 0 ? -3 * early : early;
      } else {
        waits.put(pass.signal(), early);
        misfit += STOP_SECONDS + early;
      }
      stretch.clear();
      stretchSeconds = 0;
    }
    List<Wave.Pass> legs = passes.subList(0, wave.closed() ? count : count - 1);
    fits.add(
        new WavePlan.Fit(
            wave,
            legs.stream().mapToDouble(Wave.Pass::onwardM).sum(),
            legs.stream().mapToDouble(Wave.Pass::onwardSeconds).sum() + addedSeconds,
            waits));
  }

  Map<Integer, CoordinatedPlan> timetables() {
    Map<Integer, CoordinatedPlan> timetables = new TreeMap<>();
    offsets.forEach(
        (signal, offset) ->
            timetables.put(
                signal,
                requireNonNull(splits.get(signal))
                    .from(Math.floorMod(Math.round(offset), cycleSeconds))));
    return timetables;
  }
}
