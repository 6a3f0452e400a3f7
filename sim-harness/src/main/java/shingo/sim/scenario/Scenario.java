package shingo.sim.scenario;

import java.net.InetSocketAddress;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import shingo.road.RoadMap;
import shingo.road.grid.Grid;
import shingo.road.memory.AgentMemory;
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
   * @param departures by seed, in order of time
   */
  public record OnGrid(
      Grid grid,
      GridDemand demand,
      long stepMs,
      long endMs,
      LongFunction<Iterator<Departure>> departures)
      implements Source {
    @Override
    public World open(long seed) {
      return new GridWorld(grid, departures.apply(seed), endMs, stepMs);
    }

    /** With these vehicles, whatever the seed. */
    public OnGrid with(List<Departure> others) {
      return new OnGrid(
          grid,
          demand,
          stepMs,
          Math.max(endMs, others.isEmpty() ? 0 : others.get(others.size() - 1).timeMs()),
          seed -> others.iterator());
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
