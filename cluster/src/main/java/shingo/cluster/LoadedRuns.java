package shingo.cluster;

import java.util.LinkedHashMap;
import java.util.Map;
import shingo.agent.site.Site;
import shingo.proto.cluster.ToAgent;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.StatelessRandom;
import shingo.road.input.BadInputException;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;
import shingo.sim.harness.RunSpec;
import shingo.sim.plugin.ControllerCatalogue;
import shingo.sim.scenario.PortableScenario;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

/** The last few runs that a node has read, so that its agents share one copy of each map. */
final class LoadedRuns {
  private static final int MAX_RUNS = 4;

  /** A run, as its agents need it. */
  record Run(RunSpec spec, MapMatcher matcher, Neighbourhood neighbourhood, int[] shards) {
    Site site(int signal) {
      RoadMap map = spec.scenario().map();
      return new Site(map, matcher, new SignalRules(map.signal(signal)), neighbourhood);
    }
  }

  private final Map<Long, Run> runs = new LinkedHashMap<>();

  synchronized Run get(long id, ToAgent.Start start) {
    Run run = runs.computeIfAbsent(id, unused -> load(start));
    if (runs.size() > MAX_RUNS) {
      runs.remove(runs.keySet().iterator().next());
    }
    return run;
  }

  synchronized void forget(long id) {
    runs.remove(id);
  }

  private static Run load(ToAgent.Start start) {
    Scenario scenario = Scenarios.load(new PortableScenario(start.sumocfg(), start.settings()));
    RoadMap map = scenario.map();
    if (digest(map) != start.mapDigest()) {
      throw new BadInputException(
          "it has another map than the run. Give every machine the same files and release.");
    }
    return new Run(
        new RunSpec(scenario, ControllerCatalogue.named(start.controller()), start.seed(), false),
        new MapMatcher(map),
        new Neighbourhood(map),
        ShardPlacement.shards(map));
  }

  /** Changes with a map's lanes, movements or programs. */
  static long digest(RoadMap map) {
    long digest = 0;
    for (Lane lane : map.lanes()) {
      digest =
          StatelessRandom.bits(
              digest, lane.name().hashCode(), Math.round(lane.lengthM() * 100), lane.road());
    }
    for (Movement movement : map.movements()) {
      digest =
          StatelessRandom.bits(digest, movement.fromLane(), movement.toLane(), movement.head());
    }
    for (Signal signal : map.signals()) {
      digest =
          StatelessRandom.bits(digest, signal.name().hashCode(), signal.program().offsetMs(), 0);
      for (var step : signal.program().steps()) {
        digest =
            StatelessRandom.bits(digest, step.lights().letters().hashCode(), step.durationMs(), 0);
      }
    }
    return digest;
  }
}
