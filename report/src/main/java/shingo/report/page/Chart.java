package shingo.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;
import shingo.sim.world.Trip;

/**
 * Curves over one axis.
 *
 * @param x in rising order
 * @param names a name for each x, or none where the numbers speak for themselves
 */
public record Chart(
    String title,
    String xLabel,
    String yLabel,
    double[] x,
    List<String> names,
    List<Curve> curves) {
  private static final int WAIT_STEPS = 200;

  /**
   * One curve.
   *
   * @param half half the width of each point's 95 % interval, or no such values. 0 is for none
   * @param x its own, or null for the chart's
   * @param family its place in a family of curves, or null
   */
  public record Curve(
      String name, double[] y, double[] half, double @Nullable [] x, @Nullable Member family) {
    public Curve(String name, double[] y, double[] half) {
      this(name, y, half, null, null);
    }
  }

  /**
   * The dash of a family's curve tells the controller, and its colour the second setting.
   *
   * @param shade from 0 to 1, or null for a curve that is the same at every value
   */
  record Member(int controller, @Nullable Double shade) {}

  /** Of all vehicles of all seeds, the share that stood for longer than each time. */
  static Chart waits(String title, List<Summary> summaries) {
    double longest = summaries.stream().flatMapToDouble(Chart::waits).max().orElse(0);
    double step = Math.max(1, Math.ceil(longest / WAIT_STEPS));
    double[] x =
        IntStream.rangeClosed(0, (int) (longest / step) + 1).mapToDouble(i -> i * step).toArray();
    List<Curve> curves = new ArrayList<>();
    for (Summary summary : summaries) {
      double[] waits = waits(summary).toArray();
      double[] shares =
          Arrays.stream(x)
              .map(
                  time ->
                      100.0
                          * Arrays.stream(waits).filter(wait -> wait > time).count()
                          / Math.max(1, waits.length))
              .toArray();
      curves.add(new Curve(summary.controller(), shares, new double[0]));
    }
    return new Chart(
        title, "time stood in a trip (s)", "vehicles that stood longer (%)", x, List.of(), curves);
  }

  private static DoubleStream waits(Summary summary) {
    return summary.runs().stream()
        .flatMap(run -> run.trips().stream())
        .mapToDouble(Trip::waitSeconds);
  }

  /** One figure of each controller, over cases that each have a name. */
  public static Chart over(
      String title, String xLabel, Figure figure, List<String> names, List<List<Summary>> cases) {
    boolean numbers = names.stream().allMatch(Sweep::isNumber);
    IntToDoubleFunction x = i -> numbers ? Double.parseDouble(names.get(i)) : i;
    List<Integer> order =
        IntStream.range(0, names.size())
            .boxed()
            .sorted(Comparator.comparingDouble(x::applyAsDouble))
            .toList();
    List<Curve> curves =
        IntStream.range(0, cases.get(0).size())
            .mapToObj(
                controller ->
                    curve(figure, order.stream().map(i -> cases.get(i).get(controller)).toList()))
            .toList();
    return new Chart(
        title,
        xLabel,
        figure.label(),
        order.stream().mapToDouble(x::applyAsDouble).toArray(),
        numbers ? List.of() : names,
        curves);
  }

  private static Curve curve(Figure figure, List<Summary> points) {
    return new Curve(
        points.get(0).controller(),
        points.stream().mapToDouble(one -> one.mean().get(figure)).toArray(),
        points.stream()
            .flatMap(one -> one.interval().stream())
            .mapToDouble(half -> half.get(figure))
            .toArray());
  }
}
