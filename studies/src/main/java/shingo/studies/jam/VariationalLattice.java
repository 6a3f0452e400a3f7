package shingo.studies.jam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Solves the kinematic wave model of one lane on a time-space lattice. The cumulative vehicle count
 * at a node is the least, over all known nodes, of their count plus the cost of the path from
 * there. That cost is zero along a forward wave, and capacity times time along a backward wave. A
 * line of equal count is one vehicle's trajectory.
 *
 * <p>The source is Daganzo, "A variational formulation of kinematic waves: Solution methods",
 * Transportation Research Part B 39(10) (2005).
 */
final class VariationalLattice {
  /** While a vehicle has not passed, the count stays this far below its number. */
  private static final double SHORT = 1e-6;

  /**
   * A vehicle whose passing times are known, if only at some steps. The first vehicle's number is
   * 1.
   */
  public record Known(double number, Trajectory way) {}

  private final Section section;
  private final double capacity;

  /** By step: the known passings, as numbers and times. */
  private final List<List<double[]>> passings;

  private VariationalLattice(Section section, List<Known> known) {
    this.section = section;
    capacity = section.capacityPerSecond();
    passings =
        IntStream.rangeClosed(0, section.steps())
            .mapToObj(
                step ->
                    known.stream()
                        .filter(one -> !Double.isNaN(one.way().seconds()[step]))
                        .map(one -> new double[] {one.number(), one.way().seconds()[step]})
                        .collect(Collectors.toCollection(ArrayList::new)))
            .collect(Collectors.toList());
  }

  /**
   * Every vehicle's trajectory.
   *
   * @param entering the times at the upstream end, in order
   * @param leaving numbers and times at the downstream end. After the last, traffic leaves freely
   */
  public static List<Trajectory> solve(
      Section section, double[] entering, List<double[]> leaving, List<Known> known) {
    var lattice = new VariationalLattice(section, known);
    IntStream.range(0, entering.length)
        .forEach(i -> lattice.passings.get(0).add(new double[] {i + 1, entering[i]}));
    lattice.passings.get(section.steps()).addAll(leaving);
    return entering.length == 0 ? List.of() : lattice.sweep(entering.length, entering[0]);
  }

  /** Rows run along the forward wave, so each needs only the one before. */
  private List<Trajectory> sweep(int vehicles, double firstSeconds) {
    int steps = section.steps();
    double dt = section.stepSeconds();
    Ceiling[] ceilings = passings.stream().map(Ceiling::new).toArray(Ceiling[]::new);
    double[][] passes = new double[vehicles][steps + 1];
    int[] passed = new int[steps + 1];
    double[] counts = new double[steps + 1];
    Arrays.fill(counts, 1 - SHORT);
    double start = firstSeconds - dt;
    for (long row = 1; passed[steps] < vehicles; row++) {
      double upstream = vehicles + 1 - SHORT;
      for (int step = 0; step <= steps; step++) {
        double time = start + row * dt + step * section.stepM() / section.forwardMps();
        double before = counts[step];
        double count =
            Math.min(
                Math.min(upstream, ceilings[step].at(time)),
                Math.min(before, step < steps ? counts[step + 1] : before) + capacity * dt);
        for (; passed[step] + 1 <= count; passed[step]++) {
          // Once a vehicle has passed, the count rises at capacity.
          double pass = Math.max(time - dt, time - (count - passed[step] - 1) / capacity);
          double[] own = passes[passed[step]];
          own[step] =
              Math.max(
                  Math.max(pass, ceilings[step].soonest(passed[step] + 1)),
                  step == 0 ? pass : own[step - 1] + section.stepM() / section.forwardMps());
        }
        counts[step] = count;
        upstream = count;
      }
    }
    return Arrays.stream(passes).map(own -> new Trajectory(section.stepM(), own)).toList();
  }

  /** The most that the count can be at one step, from the passings that are known there. */
  private final class Ceiling {
    private final double[][] known;
    private final Map<Double, Double> byNumber = new HashMap<>();
    private int next;

    /** The least, over those that have passed, of the number less the capacity since time 0. */
    private double behind = Double.POSITIVE_INFINITY;

    Ceiling(List<double[]> all) {
      known =
          all.stream()
              .sorted(Comparator.comparingDouble(passing -> passing[1]))
              .toArray(double[][]::new);
      all.forEach(passing -> byNumber.merge(passing[0], passing[1], Math::max));
    }

    double soonest(int number) {
      return byNumber.getOrDefault((double) number, Double.NEGATIVE_INFINITY);
    }

    /** Times only rise. */
    double at(double time) {
      for (; next < known.length && known[next][1] <= time; next++) {
        behind = Math.min(behind, known[next][0] - capacity * known[next][1]);
      }
      double ahead = next == known.length ? Double.POSITIVE_INFINITY : known[next][0] - SHORT;
      return Math.min(ahead, behind + capacity * time);
    }
  }
}
