package shingo.studies.jam;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The paper's three measures of a set of trajectories. The arrays are for {@link #SPEEDS_KMH}.
 *
 * @param slowSeconds the time that vehicles spend at or below each speed
 * @param slowArea the metre-seconds of the cells whose mean speed is so
 * @param hardBrakings how often a vehicle loses 40 km/h within 3 s
 */
public record TrajectoryMeasures(double[] slowSeconds, double[] slowArea, int hardBrakings) {
  public static final List<Integer> SPEEDS_KMH = List.of(60, 50, 40);

  private static final int CELL_M = 10;
  private static final int CELL_SECONDS = 10;
  private static final double HARD_MPS = 40 / 3.6;
  private static final int HARD_SECONDS = 3;

  public static TrajectoryMeasures of(List<Trajectory> trajectories) {
    return of(trajectories, Double.NEGATIVE_INFINITY);
  }

  static TrajectoryMeasures of(List<Trajectory> trajectories, double sinceSeconds) {
    double[] slowSeconds = new double[SPEEDS_KMH.size()];
    Map<List<Long>, double[]> cells = new HashMap<>();
    int hard = 0;
    for (Trajectory one : trajectories) {
      double start = Math.max(sinceSeconds, one.enters());
      double[] speeds =
          IntStream.range(0, (int) (one.leaves() - start))
              .mapToDouble(
                  second -> one.metresAt(start + second + 1) - one.metresAt(start + second))
              .toArray();
      Arrays.stream(speeds).forEach(speed -> accumulate(slowSeconds, speed, 1));
      hard += hardBrakings(speeds);
      for (long column = 0;
          (column + 1) * CELL_M <= one.stepM() * (one.seconds().length - 1) + 1e-6;
          column++) {
        double from = one.secondsAt((double) column * CELL_M);
        double until = one.secondsAt((double) (column + 1) * CELL_M);
        for (long row = (long) Math.floor(from / CELL_SECONDS);
            from >= sinceSeconds && row * CELL_SECONDS < until;
            row++) {
          double seconds =
              Math.min(until, (double) (row + 1) * CELL_SECONDS)
                  - Math.max(from, (double) row * CELL_SECONDS);
          double[] cell = cells.computeIfAbsent(List.of(column, row), unused -> new double[2]);
          cell[0] += CELL_M * seconds / (until - from);
          cell[1] += seconds;
        }
      }
    }
    double[] slowArea = new double[slowSeconds.length];
    cells.values().forEach(cell -> accumulate(slowArea, cell[0] / cell[1], CELL_M * CELL_SECONDS));
    return new TrajectoryMeasures(slowSeconds, slowArea, hard);
  }

  private static void accumulate(double[] sums, double speedMps, double amount) {
    Arrays.setAll(sums, i -> sums[i] + (speedMps * 3.6 <= SPEEDS_KMH.get(i) ? amount : 0));
  }

  private static int hardBrakings(double[] speeds) {
    int count = 0;
    for (int second = 1, from = 0; second < speeds.length; second++) {
      if (Arrays.stream(speeds, Math.max(from, second - HARD_SECONDS), second).max().orElse(0)
              - speeds[second]
          >= HARD_MPS) {
        count++;
        from = second;
      }
    }
    return count;
  }

  /** The sum over several sets. */
  public static <T> TrajectoryMeasures sum(
      List<T> cases, Function<T, TrajectoryMeasures> measured) {
    return cases.stream().map(measured).reduce(of(List.of()), TrajectoryMeasures::plus);
  }

  private TrajectoryMeasures plus(TrajectoryMeasures other) {
    return new TrajectoryMeasures(
        added(slowSeconds, other.slowSeconds),
        added(slowArea, other.slowArea),
        hardBrakings + other.hardBrakings);
  }

  private static double[] added(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> one[i] + other[i]).toArray();
  }

  /** Less hard braking, or as little, and less time at the lowest speeds. */
  public boolean betterThan(TrajectoryMeasures other) {
    int lowest = slowSeconds.length - 1;
    return hardBrakings <= other.hardBrakings && slowSeconds[lowest] < other.slowSeconds[lowest];
  }
}
