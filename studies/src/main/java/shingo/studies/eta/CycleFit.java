package shingo.studies.eta;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import shingo.proto.driving.DrivingMessage;
import shingo.vehicle.StopLineCrossing;

/**
 * Estimates the cycle, green time and queue of one approach from the passages of probe vehicles. It
 * tolerates missed cycles and stray starts, and leaves out passages from before a change of plan.
 */
final class CycleFit {
  private static final double SHORTEST_MS = 20_000;
  private static final double LONGEST_MS = 240_000;

  /** A start this near to the cycle is on it. */
  private static final double ON_CYCLE_MS = 2000;

  /** The cycle is sought in the latest starts, and must be one of the very latest's. */
  private static final int LATEST = 16;

  private static final int VERY_LATEST = 3;
  private static final int LEAST_ON_CYCLE = 4;

  /** The log of the odds by which a cycle must outdo chance, since some thousand are tried. */
  private static final double LEAST_EVIDENCE = 8;

  /** The share of starts that are off a true cycle. */
  private static final double STRAY = 0.1;

  /** So many starts in a row off the cycle are of an older plan. */
  private static final int OLDER_PLAN = 4;

  /** A cycle is believed if it leaves at most this share of the error that a constant wait does. */
  private static final double BELIEVED = 0.6;

  private CycleFit() {}

  /** The passages come newest first. */
  static DrivingMessage.Answer answer(
      List<DrivingMessage.Passage> passages,
      boolean across,
      DrivingMessage.@Nullable Cycle published,
      byte[] timing) {
    long[] starts =
        passages.stream()
            .filter(one -> one.startMs().isPresent() && one.ahead() == 0 && !one.across())
            .mapToLong(one -> one.startMs().orElseThrow())
            .distinct()
            .toArray();
    Optional<Period> period = fitPeriod(starts);
    if (period.isPresent()) {
      List<DrivingMessage.Passage> since =
          passages.stream().filter(one -> one.passMs() >= period.get().oldestMs()).toList();
      List<DrivingMessage.Passage> plain = own(since, false);
      StopLineCrossing line = fitGreenAndQueue(period.get(), plain);
      if (spread(residuals(plain, line::passSeconds))
          <= BELIEVED * spread(residuals(plain, due -> due))) {
        return new DrivingMessage.Answer(
            published,
            line.cycle(),
            since.size(),
            line.queuePerSecond(),
            StatUtils.percentile(residuals(own(since, across), line::passSeconds), 50),
            timing);
      }
    }
    return new DrivingMessage.Answer(
        published,
        null,
        passages.size(),
        0,
        Arrays.stream(residuals(own(passages, across), due -> due)).average().orElse(0),
        timing);
  }

  /** Those that turned likewise, or all if none did. */
  private static List<DrivingMessage.Passage> own(
      List<DrivingMessage.Passage> passages, boolean across) {
    List<DrivingMessage.Passage> own =
        passages.stream().filter(one -> one.across() == across).toList();
    return own.isEmpty() ? passages : own;
  }

  private static double[] residuals(
      List<DrivingMessage.Passage> passages, DoubleUnaryOperator passSeconds) {
    return passages.stream()
        .mapToDouble(one -> one.passMs() / 1000.0 - passSeconds.applyAsDouble(one.dueMs() / 1000.0))
        .toArray();
  }

  private static double spread(double[] values) {
    double median = StatUtils.percentile(values, 50);
    return Arrays.stream(values).map(value -> Math.abs(value - median)).sum();
  }

  private record Period(long startMs, double cycleMs, long oldestMs) {}

  /**
   * Tries each whole fraction of the time between two starts. A short cycle fits by chance more
   * easily, so it counts for less.
   */
  private static Optional<Period> fitPeriod(long[] starts) {
    long[] latest = Arrays.copyOf(starts, Math.min(LATEST, starts.length));
    double most = LEAST_EVIDENCE;
    Period best = null;
    for (int anchor = 0; anchor < Math.min(VERY_LATEST, latest.length); anchor++) {
      for (int other = anchor + 1; other < latest.length; other++) {
        double apartMs = Math.abs((double) latest[anchor] - latest[other]);
        for (double cycles = Math.max(1, Math.ceil(apartMs / LONGEST_MS)), last = cycles + 200;
            cycles < last && apartMs / cycles >= SHORTEST_MS;
            cycles++) {
          double cycleMs = apartMs / cycles;
          double evidence = logOdds(latest, latest[anchor], cycleMs);
          if (evidence > most) {
            most = evidence;
            best = new Period(latest[anchor], cycleMs, latest[anchor]);
          }
        }
      }
    }
    return Optional.ofNullable(best).map(rough -> refined(rough, starts));
  }

  /**
   * The log of the odds for a cycle, back to where it fits best. Two starts are on it by its
   * making.
   */
  private static double logOdds(long[] latest, long fromMs, double cycleMs) {
    double onPeriod = Math.log(cycleMs / (2 * ON_CYCLE_MS));
    double sum = -2 * onPeriod;
    double most = 0;
    for (long start : latest) {
      sum +=
          Math.abs(Math.IEEEremainder((double) start - fromMs, cycleMs)) <= ON_CYCLE_MS
              ? onPeriod
              : Math.log(STRAY);
      most = Math.max(most, sum);
    }
    return most;
  }

  /** By least squares, over all starts back to the last change of plan. */
  private static Period refined(Period rough, long[] starts) {
    var line = new SimpleRegression();
    double cycleMs = rough.cycleMs();
    double shiftMs = 0;
    long oldestMs = rough.startMs();
    int missed = 0;
    for (int i = 0; i < starts.length && missed < OLDER_PLAN; i++) {
      double sinceMs = (double) starts[i] - rough.startMs();
      double cycles = Math.rint((sinceMs - shiftMs) / cycleMs);
      missed++;
      if (Math.abs(sinceMs - shiftMs - cycles * cycleMs) <= ON_CYCLE_MS) {
        missed = 0;
        line.addData(cycles, sinceMs);
        oldestMs = Math.min(oldestMs, starts[i]);
        if (line.getN() >= LEAST_ON_CYCLE && line.getSlope() >= SHORTEST_MS) {
          cycleMs = line.getSlope();
          shiftMs = line.getIntercept();
        }
      }
    }
    return new Period(rough.startMs() + Math.round(shiftMs), cycleMs, oldestMs);
  }

  /**
   * The green ends where it best parts those who got through in the cycle that they were due in
   * from those who did not.
   */
  private static StopLineCrossing fitGreenAndQueue(
      Period period, List<DrivingMessage.Passage> passages) {
    int road = passages.get(0).road();
    var clock = new DrivingMessage.Cycle(road, period.startMs(), 0, period.cycleMs());
    int score = 0;
    int best = 0;
    double throughMs = 0;
    double heldMs = Double.NaN;
    for (DrivingMessage.Passage one :
        passages.stream()
            .sorted(Comparator.comparingDouble(one -> clock.phaseMs((double) one.dueMs())))
            .toList()) {
      double phaseMs = clock.phaseMs((double) one.dueMs());
      score += phaseMs + (one.passMs() - one.dueMs()) < period.cycleMs() - 2 * ON_CYCLE_MS ? 1 : -1;
      if (score > best) {
        best = score;
        throughMs = phaseMs;
        heldMs = Double.NaN;
      } else if (Double.isNaN(heldMs)) {
        heldMs = phaseMs;
      }
    }
    var cycle =
        new DrivingMessage.Cycle(
            road,
            period.startMs(),
            (int) (Double.isNaN(heldMs) ? throughMs : (throughMs + heldMs) / 2),
            period.cycleMs());
    List<DrivingMessage.Passage> stopped =
        passages.stream().filter(one -> one.startMs().isPresent()).toList();
    double redSeconds =
        stopped.stream()
            .mapToDouble(one -> cycle.phaseMs((double) one.dueMs() - cycle.greenMs()) / 1000)
            .sum();
    return new StopLineCrossing(
        cycle,
        stopped.stream().mapToDouble(DrivingMessage.Passage::ahead).sum()
            / Math.max(1, redSeconds));
  }
}
