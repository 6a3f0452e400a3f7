package shingo.sim.world;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A world's account of a run.
 *
 * @param trips the whole demand: arrivals in their order, then those who did not arrive
 * @param walkDelaySeconds the mean time lost on a walk, if anybody walked
 * @param sumoVersion empty for a built-in world
 */
public record Outcome(
    List<Trip> trips,
    OptionalDouble walkDelaySeconds,
    int collisions,
    int teleports,
    long vehicleUpdates,
    String emissionModel,
    String sumoVersion) {
  /** Of a built-in world, where nobody walks and no vehicle is moved on. */
  public Outcome(List<Trip> trips, int collisions, long vehicleUpdates, String emissionModel) {
    this(trips, OptionalDouble.empty(), collisions, 0, vehicleUpdates, emissionModel, "");
  }
}
