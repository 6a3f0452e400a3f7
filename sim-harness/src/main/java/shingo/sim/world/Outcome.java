package shingo.sim.world;

import java.util.List;

/**
 * A world's account of a run.
 *
 * @param trips the whole demand: arrivals in their order, then those who did not arrive
 */
public record Outcome(
    List<Trip> trips, int collisions, long vehicleUpdates, String emissionModel) {}
