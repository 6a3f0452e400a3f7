package shingo.timing.sheet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import shingo.report.Comparison;
import shingo.report.Json;
import shingo.report.Table;
import shingo.report.page.Report;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.sim.result.RunResult;
import shingo.sim.result.Summary;
import shingo.sim.scenario.Scenario;
import shingo.timing.sumo.ImportNotes;

/**
 * Holds each volume that the engineer gave against the vehicles that made that turn in some runs,
 * by the GEH statistic of the UK's Design Manual for Roads and Bridges.
 */
public final class VolumeCheck {
  /** A movement whose GEH is under this is taken to match. */
  private static final double MATCHES = 5;

  private record Compared(ImportNotes.Volume given, double simulated) {
    double geh() {
      double sum = simulated + given.vehiclesPerHour();
      return sum == 0 ? 0 : Math.abs(simulated - given.vehiclesPerHour()) * Math.sqrt(2 / sum);
    }
  }

  private final String controller;
  private final List<Compared> movements;

  private VolumeCheck(List<ImportNotes.Volume> volumes, RoadMap map, Summary runs, double hours) {
    controller = runs.controller();
    Map<List<String>, Double> crossed = new HashMap<>();
    for (RunResult run : runs.runs()) {
      for (Movement movement : map.movements()) {
        crossed.merge(
            List.of(map.road(map.fromRoad(movement)).name(), map.road(map.toRoad(movement)).name()),
            run.crossings()[movement.id()] / hours / runs.runs().size(),
            Double::sum);
      }
    }
    movements =
        volumes.stream()
            .map(
                given ->
                    new Compared(
                        given, crossed.getOrDefault(List.of(given.from(), given.to()), 0.0)))
            .toList();
  }

  /** Of the baseline among the runs. There is none for a scenario that was given no volumes. */
  public static Optional<VolumeCheck> of(
      ImportNotes notes, Scenario scenario, List<RunResult> runs) {
    if (notes.volumes().isEmpty()
        || runs.isEmpty()
        || !(scenario.source() instanceof Scenario.InSumo sumo)) {
      return Optional.empty();
    }
    long ms = sumo.config().demandEndMs().orElse(0) - sumo.config().beginMs();
    return ms <= 0
        ? Optional.empty()
        : Optional.of(
            new VolumeCheck(
                notes.volumes(),
                scenario.map(),
                new Comparison(Summary.byController(runs)).baseline(),
                ms / 3_600_000.0));
  }

  private long matching() {
    return movements.stream().filter(one -> one.geh() < MATCHES).count();
  }

  public String sentence() {
    return "Under "
        + controller
        + ", "
        + matching()
        + " of "
        + movements.size()
        + " movements match their volumes, with a GEH under 5";
  }

  public void addTo(Report report) {
    var table = new Table(2).row("node", "movement", "given (veh/h)", "simulated (veh/h)", "GEH");
    for (Compared one : movements) {
      table.row(
          one.given().node(),
          one.given().movement(),
          Comparison.decimal(one.given().vehiclesPerHour(), 0),
          Comparison.decimal(one.simulated(), 0),
          Comparison.decimal(one.geh(), 1));
    }
    report.sheet(sentence(), table.rows());
  }

  /** A command's JSON with this added. */
  public String addTo(String json) {
    ObjectNode result = Json.parse(json);
    ArrayNode list =
        result
            .putObject("volumes")
            .put("controller", controller)
            .put("geh_under_5", Json.rounded(matching() / (double) movements.size()))
            .putArray("movements");
    for (Compared one : movements) {
      list.addObject()
          .put("node", one.given().node())
          .put("movement", one.given().movement())
          .put("given_veh_h", Json.rounded(one.given().vehiclesPerHour()))
          .put("simulated_veh_h", Json.rounded(one.simulated()))
          .put("geh", Json.rounded(one.geh()));
    }
    return result.toString();
  }
}
