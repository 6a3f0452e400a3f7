package shingo.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.report.Comparison;
import shingo.report.Json;
import shingo.road.RoadMap;
import shingo.road.geometry.Polyline;
import shingo.road.signal.Signal;
import shingo.sim.result.Estimate;
import shingo.sim.result.Figure;
import shingo.sim.result.Sheet;
import shingo.sim.result.SignalResult;
import shingo.sim.result.Summary;

/**
 * Where one controller gains on the baseline and where it loses, signal by signal.
 *
 * @param changes by signal, the change in delay per vehicle; empty if there is no baseline
 * @param worse the signals and approaches at which delay rose, or null if there are none
 */
record SignalChanges(
    String controller, String summary, List<Double> changes, Sheet table, @Nullable Sheet worse) {
  /** Delay must rise by this much for a place to be named as worse. */
  private static final double WORSE_SECONDS = 0.5;

  private static final int MAX_ROWS = 1000;
  private static final int NAMED = 5;

  /** A signal, or one of its approaches, under both controllers. */
  private record Place(
      SignalResult signal,
      String approach,
      SignalResult.Measures ours,
      SignalResult.Measures theirs,
      OptionalDouble half) {
    double change() {
      return ours.delaySeconds() - theirs.delaySeconds();
    }
  }

  /** One for each controller but the baseline, or for the only one. */
  static List<SignalChanges> of(Comparison comparison, RoadMap map) {
    List<Summary> shown =
        comparison.others().isEmpty() ? comparison.summaries() : comparison.others();
    return map.signals().isEmpty() || comparison.noVehicles()
        ? List.of()
        : shown.stream().map(one -> of(one, comparison, map)).toList();
  }

  private static SignalChanges of(Summary summary, Comparison comparison, RoadMap map) {
    Summary baseline = comparison.baseline();
    List<SignalResult> ours = summary.bySignal();
    List<SignalResult> theirs = baseline.bySignal();
    List<Place> signals = new ArrayList<>();
    List<Place> approaches = new ArrayList<>();
    for (Signal signal : map.signals()) {
      int id = signal.id();
      signals.add(
          new Place(
              ours.get(id),
              "all",
              ours.get(id).all(),
              theirs.get(id).all(),
              Estimate.halfOfDifference(
                  summary, baseline, run -> run.signals().get(id).all().delaySeconds())));
      for (int road : map.ofSignal(id).stream().mapToInt(map::fromRoad).distinct().toArray()) {
        String name = map.road(road).name();
        approaches.add(
            new Place(
                ours.get(id),
                approachName(map, road),
                ours.get(id).approach(name),
                theirs.get(id).approach(name),
                Estimate.halfOfDifference(
                    summary,
                    baseline,
                    run -> run.signals().get(id).approach(name).delaySeconds())));
      }
    }
    String name = summary.controller();
    if (comparison.isBaseline(summary)) {
      return new SignalChanges(name, "", List.of(), table(signals, name, null), null);
    }
    List<Place> worse =
        Stream.concat(worse(signals).stream(), worse(approaches).stream()).limit(MAX_ROWS).toList();
    return new SignalChanges(
        name,
        summary(name, signals, approaches),
        signals.stream().map(place -> Json.rounded(place.change())).toList(),
        table(signals, name, baseline.controller()),
        worse.isEmpty() ? null : worseTable(worse, name, baseline.controller()));
  }

  /** Such as "from the west (r0c0-r0c1)". */
  static String approachName(RoadMap map, int road) {
    Polyline shape = map.lane(map.road(road).firstLane()).shape();
    double headingDeg = shape.headingDeg(shape.pieceAt(Math.max(0, shape.lengthM() - 3)));
    List<String> winds =
        List.of(
            "south",
            "south-west",
            "west",
            "north-west",
            "north",
            "north-east",
            "east",
            "south-east");
    return "from the "
        + winds.get(Math.floorMod(Math.round(headingDeg / 45), 8))
        + " ("
        + map.road(road).name()
        + ")";
  }

  private static List<Place> worstFirst(List<Place> places) {
    return places.stream().sorted(Comparator.comparingDouble(Place::change).reversed()).toList();
  }

  private static List<Place> worse(List<Place> places) {
    return worstFirst(places).stream().filter(place -> place.change() >= WORSE_SECONDS).toList();
  }

  private static String summary(String controller, List<Place> signals, List<Place> approaches) {
    List<Place> worse = worse(signals);
    if (worse.isEmpty() && worse(approaches).isEmpty()) {
      return "Under "
          + controller
          + ", delay rose by "
          + WORSE_SECONDS
          + " s or more at no signal, and on no approach.";
    }
    String names =
        worse.stream()
            .limit(NAMED)
            .map(place -> place.signal.name())
            .collect(Collectors.joining(", ", " (", worse.size() > NAMED ? " and more)" : ")"));
    return "Under "
        + controller
        + ", delay rose by "
        + WORSE_SECONDS
        + " s or more at "
        + worse.size()
        + " of "
        + signals.size()
        + " signals"
        + (worse.isEmpty() ? "" : names)
        + ", and on "
        + worse(approaches).size()
        + " of "
        + approaches.size()
        + " approaches.";
  }

  private static Sheet table(List<Place> signals, String controller, @Nullable String baseline) {
    List<String> head = new ArrayList<>(List.of("signal", "vehicles"));
    if (baseline != null) {
      head.add("change in delay (s)");
    }
    for (String measure : List.of("delay (s)", "stops", "95 % queue (m)")) {
      Stream.concat(Stream.of(controller), Stream.ofNullable(baseline))
          .forEach(name -> head.add(name + " " + measure));
    }
    head.add("on fallback (%)");
    List<List<String>> rows = new ArrayList<>(List.of(head));
    for (Place place : worstFirst(signals).stream().limit(MAX_ROWS).toList()) {
      List<SignalResult.Measures> both =
          baseline == null ? List.of(place.ours) : List.of(place.ours, place.theirs);
      List<String> row =
          new ArrayList<>(
              List.of(place.signal.name(), Figure.VEHICLES.format(place.ours.vehicles())));
      if (baseline != null) {
        row.add(Comparison.signed(place.change(), place.half));
      }
      both.forEach(one -> row.add(Figure.DELAY.format(one.delaySeconds())));
      both.forEach(one -> row.add(Figure.STOPS.format(one.stops())));
      both.forEach(one -> row.add(Comparison.decimal(one.queueP95M(), 0)));
      row.add(Comparison.decimal(100 * place.signal.fallbackShare(), 1));
      rows.add(row);
    }
    return new Sheet(
        signals.size() > MAX_ROWS ? "The " + MAX_ROWS + " signals that gained least" : "By signal",
        rows);
  }

  private static Sheet worseTable(List<Place> worse, String controller, String baseline) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "signal",
                    "approach",
                    "vehicles",
                    controller + " delay (s)",
                    baseline + " delay (s)",
                    "change (s)")));
    for (Place place : worse) {
      rows.add(
          List.of(
              place.signal.name(),
              place.approach,
              Figure.VEHICLES.format(place.ours.vehicles()),
              Figure.DELAY.format(place.ours.delaySeconds()),
              Figure.DELAY.format(place.theirs.delaySeconds()),
              Comparison.signed(place.change(), place.half)));
    }
    return new Sheet("Where delay rose", rows);
  }
}
