package shingo.sim.scenario;

import java.net.InetSocketAddress;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import shingo.files.memory.AgentMemory;
import shingo.road.RoadMap;
import shingo.road.grid.Grid;
import shingo.road.signal.Program;
import shingo.road.sumo.SumoConfig;
import shingo.sim.link.Fault;
import shingo.sim.micro.Departure;
import shingo.sim.micro.GridDemand;
import shingo.sim.micro.GridWorld;
import shingo.sim.traci.SumoWorld;
import shingo.sim.world.World;

/** A map, its traffic, and the conditions under which agents work on it. */
public record Scenario(String name, RoadMap map, Source source, Conditions conditions) {

  /** The same scenario with these faults in place of its own. */
  public Scenario with(List<Fault> faults) {
    return new Scenario(name, map, source, conditions.with(faults));
  }

  /** The same scenario for agents that keep what they learn here. */
  public Scenario with(AgentMemory memory) {
    return new Scenario(name, map, source, conditions.with(memory));
  }

  /** The time on its clock at which a run begins. */
  public long beginMs() {
    return source instanceof InSumo sumo ? sumo.config().beginMs() : 0;
  }

  public Scenario with(Source other) {
    return new Scenario(name, map, other, conditions);
  }

  /** A grid whose own plans are these, by the signal's name. Other signals keep theirs. */
  public Scenario gridRunning(Map<String, Program> programs) {
    RoadMap changed =
        map.with(
            map.signals().stream()
                .map(one -> one.running(programs.getOrDefault(one.name(), one.program())))
                .toList());
    return new Scenario(name, changed, ((OnGrid) source).with(changed), conditions);
  }

  /** For one of several runs: the files that SUMO writes get this label before their names. */
  public Scenario labelled(String label) {
    return source instanceof InSumo sumo
        ? with(new InSumo(sumo.config().labelled(label), sumo.map(), sumo.address()))
        : this;
  }

  /** Where the traffic comes from. */
  public interface Source {
    /** A new world. The same seed gives the same vehicles. */
    World open(long seed);
  }

  /**
   * The built-in world.
   *
   * @param endMs the time from which the roads are left to drain
   * @param teleportMs how long a jam stands before its first vehicle is moved on; 0 is for ever
   * @param departures by seed, in order of time
   */
  public record OnGrid(
      Grid grid,
      GridDemand demand,
      long stepMs,
      long endMs,
      long teleportMs,
      LongFunction<Iterator<Departure>> departures)
      implements Source {
    @Override
    public GridWorld open(long seed) {
      return new GridWorld(grid, departures.apply(seed), endMs, stepMs, teleportMs);
    }

    /** With these vehicles, whatever the seed. */
    public OnGrid with(List<Departure> others) {
      return new OnGrid(
          grid,
          demand,
          stepMs,
          Math.max(endMs, others.isEmpty() ? 0 : others.get(others.size() - 1).timeMs()),
          teleportMs,
          seed -> others.iterator());
    }

    /** With this map's signals, on the same streets. */
    OnGrid with(RoadMap map) {
      return new OnGrid(
          new Grid(grid.layout(), map, grid.entries(), grid.junctions()),
          demand,
          stepMs,
          endMs,
          teleportMs,
          departures);
    }
  }

  /** SUMO: started by Shingo, or joined at an address. */
  public record InSumo(SumoConfig config, RoadMap map, @Nullable InetSocketAddress address)
      implements Source {
    @Override
    public World open(long seed) {
      return address == null
          ? SumoWorld.start(config, map, seed)
          : SumoWorld.join(config, map, address);
    }
  }
}
