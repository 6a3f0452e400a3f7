package shingo.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.Site;
import shingo.files.input.BadInputException;
import shingo.files.memory.AgentMemory;
import shingo.proto.cluster.ToAgent;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Movement;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.StatelessRandom;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;
import shingo.sim.harness.RunSpec;
import shingo.sim.plugin.ControllerCatalogue;
import shingo.sim.plugin.ExecCommand;
import shingo.sim.scenario.PortableScenario;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;

/** The runs that have agents on a node. Their agents share one copy of the map, and one program. */
final class LoadedRuns {

  /** A run, as its agents need it. */
  record Run(
      RunSpec spec,
      MapMatcher matcher,
      Neighbourhood neighbourhood,
      ControllerKind.Session session) {
    Site site(int signal) {
      RoadMap map = spec.scenario().map();
      return new Site(map, matcher, new SignalRules(map.signal(signal)), neighbourhood);
    }
  }

  private final List<ExecCommand> allowed;
  private final AgentMemory memory;
  private final Map<Long, Run> runs = new HashMap<>();
  private final Map<Long, Integer> agents = new HashMap<>();

  LoadedRuns(List<ExecCommand> allowed, AgentMemory memory) {
    this.memory = memory;
    this.allowed = allowed;
  }

  /** Each call that returns must be followed by one of {@link #release}. */
  synchronized Run acquire(long id, ToAgent.Start start) {
    Run run = runs.computeIfAbsent(id, unused -> load(start));
    agents.merge(id, 1, Integer::sum);
    return run;
  }

  /** With a run's last agent, its controller's program ends. */
  void release(long id) {
    Run ended;
    synchronized (this) {
      boolean last =
          agents.compute(id, (key, count) -> count == null || count == 1 ? null : count - 1)
              == null;
      ended = last ? runs.remove(id) : null;
    }
    if (ended != null) {
      ended.session().close();
    }
  }

  /** Ends every run's program, where the node ends without stopping its agents. */
  synchronized void closeAll() {
    runs.values().forEach(run -> run.session().close());
    runs.clear();
  }

  private Run load(ToAgent.Start start) {
    String name = start.controller();
    if (name.startsWith(ExecCommand.PREFIX) && !allowed.contains(ExecCommand.parse(name))) {
      throw new BadInputException(
          "its operator has not allowed the controller "
              + name
              + ". Start the node with --allow-exec and that same command.");
    }
    Scenario scenario =
        Scenarios.load(new PortableScenario(start.sumocfg(), start.settings())).with(memory);
    RoadMap map = scenario.map();
    if (digest(map) != start.mapDigest()) {
      throw new BadInputException(
          "it has another map than the run. Give every machine the same files and release.");
    }
    var spec = new RunSpec(scenario, ControllerCatalogue.named(name), start.seed(), false);
    var matcher = new MapMatcher(map);
    var neighbourhood = new Neighbourhood(map);
    ControllerKind.Session session = spec.openController();
    return new Run(spec.in(session), matcher, neighbourhood, session);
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
