package shingo.sim.scenario;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import shingo.road.RoadMap;
import shingo.road.grid.Grid;
import shingo.road.sumo.SumoConfig;
import shingo.sim.micro.GridDemand;
import shingo.sim.micro.GridWorld;
import shingo.sim.traci.SumoWorld;
import shingo.sim.world.World;

/** A map, its traffic, and the conditions under which agents work on it. */
public record Scenario(String name, RoadMap map, Source source, Conditions conditions) {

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
  record InSumo(SumoConfig config, RoadMap map, @Nullable InetSocketAddress address)
      implements Source {
    @Override
    public World open(long seed) {
      return address == null
          ? SumoWorld.start(config, map, seed)
          : SumoWorld.join(config, map, address);
    }
  }
}
