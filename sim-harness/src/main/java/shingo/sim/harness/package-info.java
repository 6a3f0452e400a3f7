/**
 * Runs a scenario in lockstep: the world, the fleets, the agents and their guards, a tick at a
 * time.
 */
@NullMarked
package shingo.sim.harness;

import org.jspecify.annotations.NullMarked;
