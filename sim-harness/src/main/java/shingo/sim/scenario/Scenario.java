package shingo.sim.scenario;

import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.road.RoadMap;
import shingo.road.grid.Grid;
import shingo.road.sumo.SumoConfig;
import shingo.sim.link.Fault;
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

  /** Where the traffic comes from. */
  public interface Source {
    /** A new world. The same seed gives the same vehicles. */
    World open(long seed);
  }

  /** The built-in world. */
  public record OnGrid(Grid grid, GridDemand demand, long stepMs) implements Source {
    @Override
    public World open(long seed) {
      return new GridWorld(grid, demand.departures(grid, seed), demand.durationMs(), stepMs);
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
