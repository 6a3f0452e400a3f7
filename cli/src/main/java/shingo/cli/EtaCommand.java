package shingo.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;
import shingo.files.input.BadInputException;
import shingo.files.input.TimeColumn;
import shingo.road.route.RoadGraph;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.scenario.Scenario;
import shingo.studies.eta.BaseStations;
import shingo.studies.eta.EtaReport;
import shingo.studies.eta.ProbeCollector;
import shingo.studies.eta.ProbeTraces;
import shingo.studies.eta.Waypoints;
import shingo.vehicle.Eta;

/** {@code shingo eta} predicts a trip's arrival time. */
@CommandLine.Command(
    name = "eta",
    description =
        "Predict a trip's arrival and its wait at each signal, from what vehicles have learned.",
    footer = {
      "  shingo eta grid:3x3 --route west0,r0c2,south2 --depart 0:30:00",
      "  shingo eta town.sumocfg --route a,b --depart 7:30 --store stations"
    })
final class EtaCommand implements Runnable {
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--route",
      required = true,
      split = ",",
      paramLabel = "PLACE",
      description = "Roads or junctions, from the start to the end. The quickest way joins them.")
  List<String> route = List.of();

  @Option(
      names = "--depart",
      required = true,
      paramLabel = "TIME",
      description =
          "On the clock of the scenario, or of the traces: 1800, 7:30, or a date and time.")
  String depart = "";

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Keep what is learned there. If it holds some already, answer from that.")
  @Nullable Path store;

  @Option(
      names = "--learn",
      paramLabel = "S",
      description = "Learn from so much of a run, even if the store holds some (the whole run).")
  @Nullable Integer learn;

  @Option(
      names = "--traces",
      paramLabel = "FILE",
      description = "Learn from vehicles' traces in CSV, and make no run.")
  @Nullable Path traces;

  @Mixin ControllerOption controller = new ControllerOption("fixed");

  @Option(names = "--seed", paramLabel = "N", description = "Picks its vehicles (1).")
  long seed = 1;

  @Mixin ConditionOptions conditions = new ConditionOptions();

  @Mixin FaultOptions faults = new FaultOptions();

  @Mixin Printer printer = new Printer();

  @Override
  public void run() {
    if (learn != null && traces != null) {
      throw new BadInputException("--learn makes a run, and --traces makes none. Leave one out.");
    }
    long departMs = Math.round(1000 * TimeColumn.parse("--depart", depart));
    ControllerKind kind = controller.kind();
    Scenario loaded = scenario.load(faults.addTo(conditions.flags()), null);
    long untilMs =
        learn == null
            ? Long.MAX_VALUE
            : loaded.beginMs() + 1000L * FlagChecks.within("--learn", learn, 1, 7 * 86_400);
    var graph = new RoadGraph(loaded.map());
    int[] roads = Waypoints.route(graph, route.isEmpty() ? List.of("") : route);
    ProbeTraces probeTraces = traces == null ? null : ProbeTraces.read(traces, graph);
    try (var stations = new BaseStations(loaded, seed, store)) {
      // An agent's forecast is only to be had at the moment of leaving.
      List<Eta> live = new ArrayList<>();
      var probeCollector =
          new ProbeCollector(
              loaded,
              seed,
              stations,
              (nowMs, vehicles) -> {
                if (live.isEmpty() && Math.abs(nowMs - departMs) < 1000) {
                  live.add(stations.predict(roads, departMs));
                }
                return nowMs < untilMs;
              });
      if (probeTraces != null) {
        probeTraces.replayInto(probeCollector);
      } else if (learn != null || stations.empty()) {
        try (var simulator = new Simulator(Runtime.getRuntime().availableProcessors())) {
          simulator.run(new RunSpec(loaded, kind, seed, false, probeCollector), share -> {});
        }
      }
      var report =
          new EtaReport(
              loaded,
              roads,
              live.stream()
                  .filter(
                      eta ->
                          eta.waits().stream().anyMatch(wait -> wait.basis() == Eta.Basis.FORECAST))
                  .findFirst()
                  .orElseGet(() -> stations.predict(roads, departMs)));
      printer.print(report.json(), report.text());
    }
  }
}
