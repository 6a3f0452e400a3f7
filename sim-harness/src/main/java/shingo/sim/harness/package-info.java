/**
 * Runs a scenario in lockstep, one tick at a time. {@link shingo.sim.harness.Simulator} starts a
 * {@code HarnessActor}, which has the fleets send their beacons, gives each intersection its tick,
 * passes the requests to the guards, and steps the world.
 */
@NullMarked
package shingo.sim.harness;

import org.jspecify.annotations.NullMarked;
