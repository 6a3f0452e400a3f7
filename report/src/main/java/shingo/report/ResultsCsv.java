package shingo.report;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.result.SignalResult;
import shingo.sim.result.Sweep;

/** The CSV files beside a report. Each row begins with a version, and new columns go last. */
public final class ResultsCsv {
  private static final String MEASURES = "vehicles,delay_s,stops,queue_p95_m";

  /** Some runs, and the cells that end each of their rows. */
  private record Part(List<RunResult> runs, String ending) {}

  private ResultsCsv() {}

  /**
   * The trips, signals and approaches of some runs, by the file's name.
   *
   * @param all may also hold a baseline that the command has added. Its trips have their own file
   */
  public static Map<String, OutputFolder.Text> of(List<RunResult> asked, List<RunResult> all) {
    Map<String, OutputFolder.Text> files = tables("", List.of(new Part(all, "")));
    files.put("trips.csv", table(TripsCsv.HEAD, List.of(new Part(asked, "")), TripsCsv::rows));
    if (all.size() > asked.size()) {
      files.put(
          "baseline-trips.csv",
          table(
              TripsCsv.HEAD,
              List.of(new Part(all.subList(asked.size(), all.size()), "")),
              TripsCsv::rows));
    }
    return files;
  }

  /** The same for every step of a sweep, with a row of all figures for each run. */
  public static Map<String, OutputFolder.Text> of(Sweep sweep) {
    int settings = sweep.settings().size();
    Map<String, OutputFolder.Text> files =
        tables(
            heads(0, settings),
            sweep.steps().stream()
                .map(step -> new Part(step.runs(), values(sweep, step, 0, settings)))
                .toList());
    var csv = new StringBuilder("version" + heads(0, 1) + ",controller,seed");
    Stream.of(Figure.values()).forEach(figure -> csv.append(',').append(figure.key()));
    csv.append(heads(1, settings)).append('\n');
    for (Sweep.Step step : sweep.steps()) {
      for (RunResult run : step.runs()) {
        csv.append(
            "1"
                + values(sweep, step, 0, 1)
                + ","
                + TripsCsv.text(run.controller())
                + ","
                + run.seed());
        Stream.of(Figure.values())
            .forEach(figure -> csv.append(',').append(number(run.figures().get(figure))));
        csv.append(values(sweep, step, 1, settings)).append('\n');
      }
    }
    files.put("sweep.csv", OutputFolder.Text.of(csv.toString()));
    return files;
  }

  private static String heads(int from, int until) {
    return IntStream.range(from, until)
        .mapToObj(place -> "," + Json.swept("setting", place) + "," + Json.swept("value", place))
        .collect(Collectors.joining());
  }

  private static String values(Sweep sweep, Sweep.Step step, int from, int until) {
    var cells = new StringBuilder();
    for (int place = from; place < until; place++) {
      String value = step.values().get(place);
      cells.append(
          ","
              + TripsCsv.text(sweep.settings().get(place))
              + ","
              + (Sweep.isNumber(value) ? value : TripsCsv.text(value)));
    }
    return cells.toString();
  }

  private static Map<String, OutputFolder.Text> tables(String moreHeads, List<Part> parts) {
    Map<String, OutputFolder.Text> files = new LinkedHashMap<>();
    files.put("trips.csv", table(TripsCsv.HEAD + moreHeads, parts, TripsCsv::rows));
    files.put(
        "signals.csv",
        table(
            "version,controller,seed,signal," + MEASURES + ",fallback_share" + moreHeads,
            parts,
            ResultsCsv::signals));
    files.put(
        "approaches.csv",
        table(
            "version,controller,seed,signal,road," + MEASURES + moreHeads,
            parts,
            ResultsCsv::approaches));
    return files;
  }

  private static OutputFolder.Text table(
      String head, List<Part> parts, Function<RunResult, Stream<String>> rows) {
    return out -> {
      out.write(head + "\n");
      for (Part part : parts) {
        for (RunResult run : part.runs()) {
          for (Iterator<String> own = rows.apply(run).iterator(); own.hasNext(); ) {
            out.write(own.next() + part.ending() + "\n");
          }
        }
      }
    };
  }

  private static Stream<String> signals(RunResult run) {
    return run.signals().stream()
        .map(
            signal ->
                start(run, signal) + cells(signal.all()) + "," + number(signal.fallbackShare()));
  }

  private static Stream<String> approaches(RunResult run) {
    return run.signals().stream()
        .flatMap(
            signal ->
                signal.approaches().entrySet().stream()
                    .map(
                        road ->
                            start(run, signal)
                                + ","
                                + TripsCsv.text(road.getKey())
                                + cells(road.getValue())));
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
