package shingo.report.page;

import java.util.List;
import java.util.stream.IntStream;
import shingo.report.Comparison;
import shingo.report.WhoLoses;
import shingo.sim.result.Sheet;

/** One controller's gains and losses vehicle by vehicle, as the page takes them. */
record VehicleSpread(String controller, String summary, Chart chart, Sheet table) {
  /** One for each controller but the baseline. */
  static List<VehicleSpread> of(Comparison comparison) {
    return comparison.others().stream()
        .map(summary -> WhoLoses.of(summary, comparison))
        .filter(who -> !who.changes().all().isEmpty())
        .map(VehicleSpread::of)
        .toList();
  }

  private static VehicleSpread of(WhoLoses who) {
    // The two ends are left to the table, since one outlier would flatten the curve.
    int[] percents = IntStream.range(1, 100).toArray();
    List<Chart.Curve> curves =
        who.groups().entrySet().stream()
            .map(
                group ->
                    new Chart.Curve(
                        group.getKey(),
                        IntStream.of(percents)
                            .mapToDouble(group.getValue()::percentileSeconds)
                            .toArray(),
                        new double[0]))
            .toList();
    return new VehicleSpread(
        who.controller(),
        who.sentence(),
        new Chart(
            "Each vehicle's gain or loss under " + who.controller(),
            "vehicles, from gain to loss (percentile)",
            "change in travel time (s)",
            IntStream.of(percents).asDoubleStream().toArray(),
            List.of(),
            curves),
        new Sheet("Change in travel time, by vehicle", who.table().rows()));
  }
}
