package shingo.sim.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import shingo.sim.world.Trip;

/**
 * A mean per vehicle, or its change against a baseline, with half the width of its 95 % interval.
 *
 * <p>The samples are the seeds. With one seed they are ten batches of its vehicles, in the order in
 * which they were due. Batches are not quite independent, and they differ with the demand as well
 * as by chance, so that interval is a rough one.
 */
public record Estimate(double value, OptionalDouble half) {
  private static final int BATCHES = 10;
  private static final int LEAST_IN_BATCH = 10;

  /** The figure is CO2, delay or stops. */
  public static Estimate mean(Summary summary, Figure figure) {
    return new Estimate(summary.mean().get(figure), half(samples(summary, figure)));
  }

  /** As a share of the baseline's mean, from paired samples. None where that mean is 0. */
  public static Optional<Estimate> change(Summary summary, Summary baseline, Figure figure) {
    double base = baseline.mean().get(figure);
    if (base <= 0) {
      return Optional.empty();
    }
    double[] ours = samples(summary, figure);
    double[] theirs = samples(baseline, figure);
    double ratio = summary.mean().get(figure) / base;
    // The residuals of a ratio, so that the baseline's own spread is not taken for doubt.
    double[] residuals =
        IntStream.range(0, Math.min(ours.length, theirs.length))
            .mapToDouble(i -> (ours[i] - ratio * theirs[i]) / base)
            .toArray();
    return Optional.of(new Estimate(ratio - 1, half(residuals)));
  }

  /**
   * Half the interval of a measure's difference from the baseline, paired by seed. One seed has
   * none, and a seed whose measure is NaN is left out.
   */
  public static OptionalDouble halfOfDifference(
      Summary summary, Summary baseline, ToDoubleFunction<RunResult> measure) {
    return half(
        IntStream.range(0, Math.min(summary.runs().size(), baseline.runs().size()))
            .mapToDouble(
                i ->
                    measure.applyAsDouble(summary.runs().get(i))
                        - measure.applyAsDouble(baseline.runs().get(i)))
            .filter(difference -> !Double.isNaN(difference))
            .toArray());
  }

  /** Whether there is an interval and it holds 0, so that no difference was shown. */
  public boolean withinChance() {
    return half.isPresent() && !clear();
  }

  /** Whether the interval leaves 0 out. */
  public boolean clear() {
    return half.isPresent() && Math.abs(value) > half.getAsDouble();
  }

  private static OptionalDouble half(double[] samples) {
    return samples.length < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(Summary.halfInterval(samples));
  }

  private static double[] samples(Summary summary, Figure figure) {
    if (summary.runs().size() > 1) {
      return summary.values(figure);
    }
    double[] values =
        summary.runs().get(0).trips().stream()
            .sorted(Comparator.comparingDouble(Trip::dueSeconds).thenComparing(Trip::vehicle))
            .mapToDouble(trip -> of(trip, figure))
            .toArray();
    return values.length < BATCHES * LEAST_IN_BATCH
        ? new double[0]
        : IntStream.range(0, BATCHES)
            .mapToDouble(
                batch ->
                    Arrays.stream(
                            values,
                            batch * values.length / BATCHES,
                            (batch + 1) * values.length / BATCHES)
                        .average()
                        .orElseThrow())
            .toArray();
  }

  private static double of(Trip trip, Figure figure) {
    return switch (figure) {
      case CO2 -> trip.co2Grams();
      case DELAY -> trip.delaySeconds();
      case STOPS -> trip.stops();
      default -> throw new IllegalArgumentException(figure + " has no estimate");
    };
  }
}
