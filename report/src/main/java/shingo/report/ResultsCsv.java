package shingo.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.result.SignalResult;
import shingo.sim.result.Sweep;

/**
 * The CSV files of signals and of sweeps. Like {@link TripsCsv}, each row begins with a version.
 */
public final class ResultsCsv {
  private static final String MEASURES = "vehicles,delay_s,stops,queue_p95_m";

  private ResultsCsv() {}

  /** One row for each signal of each run. */
  public static String signals(List<RunResult> runs) {
    var csv = new StringBuilder("version,controller,seed,signal," + MEASURES + ",fallback_share\n");
    for (RunResult run : runs) {
      for (SignalResult signal : run.signals()) {
        csv.append(
            start(run, signal) + cells(signal.all()) + "," + number(signal.fallbackShare()) + "\n");
      }
    }
    return csv.toString();
  }

  /** One row for each approach of each signal of each run. */
  public static String approaches(List<RunResult> runs) {
    var csv = new StringBuilder("version,controller,seed,signal,road," + MEASURES + "\n");
    for (RunResult run : runs) {
      for (SignalResult signal : run.signals()) {
        signal
            .approaches()
            .forEach(
                (road, measures) ->
                    csv.append(
                        start(run, signal) + "," + TripsCsv.text(road) + cells(measures) + "\n"));
      }
    }
    return csv.toString();
  }

  /** One row for each run at each value, with all its figures. */
  public static String sweep(Sweep sweep) {
    var csv = new StringBuilder("version,setting,value,controller,seed");
    Stream.of(Figure.values()).forEach(figure -> csv.append(',').append(figure.key()));
    for (Sweep.Step step : sweep.steps()) {
      String value = sweep.numeric() ? step.value() : TripsCsv.text(step.value());
      for (RunResult run :
          step.controllers().stream().flatMap(one -> one.runs().stream()).toList()) {
        csv.append(
            "\n1,"
                + TripsCsv.text(sweep.setting())
                + ","
                + value
                + ","
                + TripsCsv.text(run.controller())
                + ","
                + run.seed());
        Stream.of(Figure.values())
            .forEach(figure -> csv.append(',').append(number(run.figures().get(figure))));
      }
    }
    return csv.append('\n').toString();
  }

  private static String start(RunResult run, SignalResult signal) {
    return "1,"
        + TripsCsv.text(run.controller())
        + ","
        + run.seed()
        + ","
        + TripsCsv.text(signal.name());
  }

  private static String cells(SignalResult.Measures measures) {
    return DoubleStream.of(
            measures.vehicles(), measures.delaySeconds(), measures.stops(), measures.queueP95M())
        .mapToObj(value -> "," + number(value))
        .collect(Collectors.joining());
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Json.rounded(value)).stripTrailingZeros().toPlainString();
  }
}
