package shingo.report.page;

import java.util.List;
import java.util.Locale;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;
import shingo.sim.result.SignalPerformance;
import shingo.sim.result.Summary;

/**
 * The performance measures of the runs that were recorded, as the page takes them.
 *
 * @param groups by signal, the names of its movement groups
 * @param runs the same groups under each controller
 */
record PerformanceData(
    int queueSeconds, List<String> signals, List<List<String>> groups, List<Run> runs) {
  /** They take no more than this of a page, so that the replay has room. */
  private static final int MAX_BYTES = 4_000_000;

  record Run(String controller, List<SignalPerformance> signals) {}

  /** Packed, or empty if no run was recorded or they are too large. */
  static String packed(List<Summary> summaries, RoadMap map) {
    List<Run> runs =
        summaries.stream()
            .flatMap(
                summary ->
                    summary.runs().stream().filter(run -> !run.performance().isEmpty()).limit(1))
            .map(run -> new Run(run.controller(), run.performance()))
            .toList();
    if (runs.isEmpty()) {
      return "";
    }
    List<List<String>> groups =
        runs.get(0).signals.stream()
            .map(signal -> signal.groups().stream().map(group -> name(map, group)).toList())
            .toList();
    String packed =
        PageEncoding.packed(
            new PerformanceData(
                SignalPerformance.QUEUE_SECONDS,
                map.signals().stream().map(Signal::name).toList(),
                groups,
                runs));
    return packed.length() > MAX_BYTES ? "" : packed;
  }

  private static String name(RoadMap map, SignalPerformance.MovementGroup group) {
    return SignalChanges.approachName(map, map.lane(group.lane()).road())
        + ", "
        + group.turn().name().toLowerCase(Locale.ROOT);
  }
}
