package shingo.studies.swirl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.report.page.Chart;
import shingo.sim.result.Sheet;
import shingo.sim.result.Summary;

/** Takes measures over the seeds, and sets them out as sheets and charts. */
record Readings(IslandRuns runs, List<Long> seeds) {
  private double[] values(Measure measure) {
    return seeds.stream().mapToDouble(seed -> measure.of(runs, seed)).toArray();
  }

  private double mean(Measure measure) {
    return Arrays.stream(values(measure)).average().orElseThrow();
  }

  double share(Gain gain) {
    return 1 - mean(gain.ours()) / mean(gain.baseline());
  }

  /**
   * For each pair of cells in one row or one column of a table, whether another table of the same
   * shape has them in the same order.
   */
  List<Boolean> sameOrders(SwirlFigures.Plot one, SwirlFigures.Plot other) {
    int columns = one.points().size();
    double[] ours = cells(one);
    double[] theirs = cells(other);
    List<Boolean> same = new ArrayList<>();
    for (int a = 0; a < ours.length; a++) {
      for (int b = 0; b < a; b++) {
        if (a / columns == b / columns || a % columns == b % columns) {
          same.add((ours[a] < ours[b]) == (theirs[a] < theirs[b]));
        }
      }
    }
    return same;
  }

  private double[] cells(SwirlFigures.Plot plot) {
    return plot.lines().stream()
        .flatMap(line -> line.measures().stream())
        .mapToDouble(this::mean)
        .toArray();
  }

  Chart chart(SwirlFigures.Plot plot) {
    boolean numbers = plot.points().stream().allMatch(point -> point.matches("\\d+"));
    return new Chart(
        plot.title(),
        plot.xLabel(),
        plot.yLabel(),
        IntStream.range(0, plot.points().size())
            .mapToDouble(i -> numbers ? Integer.parseInt(plot.points().get(i)) : i)
            .toArray(),
        numbers ? List.of() : plot.points(),
        plot.lines().stream().map(this::curve).toList());
  }

  private Chart.Curve curve(SwirlFigures.Line line) {
    return new Chart.Curve(
        line.name(),
        line.measures().stream().mapToDouble(this::mean).toArray(),
        seeds.size() < 2
            ? new double[0]
            : line.measures().stream()
                .map(this::values)
                .mapToDouble(Summary::halfInterval)
                .toArray());
  }

  /** The paper gives its curves only as pictures, so these are the gains that its text states. */
  Chart besidePaper(String title, List<String> names, List<Gain> stated) {
    return new Chart(
        title,
        "",
        "travel time (% of the baseline's)",
        IntStream.range(0, stated.size()).asDoubleStream().toArray(),
        names,
        List.of(
            new Chart.Curve(
                "the paper",
                stated.stream().mapToDouble(gain -> 100 * (1 - gain.paper())).toArray(),
                new double[0]),
            new Chart.Curve(
                "here",
                stated.stream().mapToDouble(gain -> 100 * (1 - share(gain))).toArray(),
                new double[0])));
  }

  Sheet sheet(SwirlFigures.Plot plot) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of(plot.xLabel()), plot.points().stream()).toList());
    for (SwirlFigures.Line line : plot.lines()) {
      rows.add(
          Stream.concat(
                  Stream.of(line.name()), line.measures().stream().map(one -> tenths(mean(one))))
              .toList());
    }
    return new Sheet(plot.title() + ": " + plot.yLabel(), rows);
  }

  Sheet sheet(String title, List<Gain> gains) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "method (s)", "baseline (s)", "saved (%)", "by seed (%)"));
    for (Gain gain : gains) {
      rows.add(
          List.of(
              gain.label(),
              tenths(mean(gain.ours())),
              tenths(mean(gain.baseline())),
              tenths(100 * share(gain)),
              String.join(
                  ", ",
                  seeds.stream()
                      .map(seed -> tenths(100 * new Readings(runs, List.of(seed)).share(gain)))
                      .toList())));
    }
    return new Sheet(title, rows);
  }

  private static String tenths(double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.1f", value);
  }
}
