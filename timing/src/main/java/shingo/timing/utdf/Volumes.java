package shingo.timing.utdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.timing.demand.TurningCounts;
import shingo.timing.demand.TurningCounts.RoadTurn;
import shingo.timing.sumo.ImportNotes;

/** The turning volumes of some streets: the UTDF file's own, or those of count sheets. */
final class Volumes {
  private static final double MOST_PER_HOUR = 100_000;
  private static final long HOUR_MS = 3_600_000;
  private static final double USUAL_SATURATION_PER_HOUR = 1900;

  /** A volume is doubtful at so many times what its lanes can carry in their green. */
  private static final double FAR_ABOVE = 1.5;

  private final Streets streets;
  private final List<TurningCounts> counts = new ArrayList<>();

  /** The sheets are null where the file's own volumes hold, for an hour from midnight. */
  Volumes(Streets streets, @Nullable CountSheets sheets) {
    this.streets = streets;
    for (CountSheets.Span span :
        sheets == null ? List.of(new CountSheets.Span(0, HOUR_MS)) : sheets.intervals()) {
      Map<RoadTurn, Double> volumes = new HashMap<>();
      for (int node : streets.junctions()) {
        Map<RoadTurn, Double> here = new HashMap<>();
        for (Approach approach : streets.at(node)) {
          for (Approach.Group group : approach.groups()) {
            double own =
                given(group.cell("Volume")) * group.cell("Growth").numberOr(100, 0, 1000) / 100;
            here.merge(
                streets.turn(approach, group),
                sheets == null ? own : sheets.perHour(node, group.name(), span).orElse(own),
                Double::sum);
          }
        }
        // A junction with no traffic at all has not been counted.
        volumes.putAll(here.values().stream().anyMatch(volume -> volume > 0) ? here : Map.of());
      }
      counts.add(new TurningCounts(span.fromMs(), span.toMs(), volumes));
    }
  }

  static double given(Cell volume) {
    return volume.numberOr(0, 0, MOST_PER_HOUR);
  }

  List<TurningCounts> counts() {
    return counts;
  }

  private double mean(RoadTurn turn) {
    return counts.stream()
        .mapToDouble(one -> one.vehiclesPerHour().getOrDefault(turn, 0.0))
        .average()
        .orElse(0);
  }

  /** Those of the signals' movements, with a warning for each that is beyond belief. */
  List<ImportNotes.Volume> atSignals(Cabinets cabinets, Consumer<String> warn) {
    List<ImportNotes.Volume> volumes = new ArrayList<>();
    for (int node : streets.junctions()) {
      for (Approach approach :
          cabinets.signal(node) == null ? List.<Approach>of() : streets.at(node)) {
        for (Approach.Group group : approach.groups()) {
          RoadTurn turn = streets.turn(approach, group);
          if (counts.stream().anyMatch(one -> one.vehiclesPerHour().containsKey(turn))) {
            volumes.add(
                new ImportNotes.Volume(
                    String.valueOf(node), group.name(), turn.from(), turn.to(), mean(turn)));
          }
          double capacity =
              approach.lanesOf(group).size()
                  * Math.max(
                      USUAL_SATURATION_PER_HOUR, group.cell("IdealFlow").numberOr(0, 0, 10_000))
                  * cabinets.greenShare(group);
          if (capacity > 0 && mean(turn) > FAR_ABOVE * capacity) {
            warn.accept(
                group
                    .cell("Volume")
                    .doubt(
                        (Math.round(mean(turn)) == Math.round(given(group.cell("Volume")))
                                ? "is"
                                : "becomes " + Math.round(mean(turn)) + ". That is")
                            + " far above the "
                            + Math.round(capacity)
                            + " vehicles an hour that its lanes can carry in their green. Check the count."));
          }
        }
      }
    }
    return volumes;
  }

  /** By the road at each stop line: the share of heavy vehicles. */
  Map<String, Double> truckShares() {
    Map<String, Double> shares = new HashMap<>();
    for (int node : streets.junctions()) {
      for (Approach approach : streets.at(node)) {
        Approach.Group busiest =
            Collections.max(
                approach.groups(),
                Comparator.comparingDouble(group -> mean(streets.turn(approach, group))));
        shares.put(
            streets.turn(approach, busiest).from(),
            busiest.cell("HeavyVehicles").numberOr(0, 0, 100) / 100);
      }
    }
    return shares;
  }
}
