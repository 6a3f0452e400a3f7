package shingo.timing.sheet;

import static shingo.timing.sheet.RingDiagram.seconds;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import shingo.report.Table;
import shingo.report.TripsCsv;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;
import shingo.timing.plan.Phase;
import shingo.timing.plan.RingPlan;
import shingo.timing.plan.TimingPlan;

/** The plans of all signals, with a row for each phase. */
public record TimingSheet(RoadMap map, List<TimingPlan> plans) {
  private static final int VERSION = 1;

  private Stream<List<String>> rows(Function<TimingPlan.Row, String> last) {
    return map.signals().stream()
        .flatMap(
            signal -> {
              TimingPlan plan = plans.get(signal.id());
              return plan.rows().stream()
                  .map(
                      row ->
                          List.of(
                              signal.name(),
                              seconds(plan.cycleMs()),
                              seconds(plan.offsetMs()),
                              row.phase(),
                              seconds(row.greenMs()),
                              seconds(row.amberMs()),
                              seconds(row.redMs()),
                              last.apply(row)));
            });
  }

  public String csv() {
    return rows(row -> "" + VERSION)
        .map(row -> row.stream().map(TripsCsv::text).collect(Collectors.joining(",", "", "\n")))
        .collect(
            Collectors.joining(
                "", "signal,cycle_s,offset_s,phase,green_s,amber_s,all_red_s,version\n", ""));
  }

  /** Where each numbered phase stands, and what its split must hold. Empty without any. */
  public Optional<Table> rings() {
    var table =
        new Table(1)
            .row(
                "signal",
                "barrier",
                "ring",
                "phase",
                "split (s)",
                "minimum green (s)",
                "walk (s)",
                "pedestrian clearance (s)");
    for (Signal signal : map.signals()) {
      if (plans.get(signal.id()) instanceof RingPlan plan) {
        for (Phase phase : plan.phases()) {
          table.row(
              signal.name(),
              "" + phase.barrier(),
              "" + phase.ring(),
              "" + phase.number(),
              seconds(phase.splitMs()),
              seconds(phase.limits().minGreenMs()),
              seconds(phase.limits().walkMs()),
              seconds(phase.limits().pedClearMs()));
        }
      }
    }
    return Optional.of(table).filter(unused -> plans.stream().anyMatch(RingPlan.class::isInstance));
  }

  /** For people. Each ring's phases stand in the order in which they run. */
  public Table table() {
    var table =
        new Table(1)
            .row(
                "signal",
                "cycle (s)",
                "offset (s)",
                "phase",
                "green (s)",
                "amber (s)",
                "all-red (s)",
                "serves");
    rows(row -> row.serves()).forEach(row -> table.row(row.stream()));
    return table;
  }

  /** Each signal's cycle and offset beside those of earlier plans. */
  public Table changes(List<TimingPlan> before) {
    var table =
        new Table(2)
            .row(
                "signal",
                "the offset is to",
                "cycle before (s)",
                "cycle (s)",
                "offset before (s)",
                "offset (s)");
    for (Signal signal : map.signals()) {
      TimingPlan old = before.get(signal.id());
      TimingPlan plan = plans.get(signal.id());
      table.row(
          signal.name(),
          plan instanceof RingPlan rings
              ? rings.reference().words()
              : "the start of green of phase 1",
          seconds(old.cycleMs()),
          seconds(plan.cycleMs()),
          seconds(old.offsetMs()),
          seconds(plan.offsetMs()));
    }
    return table;
  }
}
