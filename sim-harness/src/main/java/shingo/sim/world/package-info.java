/**
 * The interface that the harness needs from a traffic simulation. {@code micro} implements it for
 * grids, and {@code traci} for SUMO. No agent can see any of it.
 */
@NullMarked
package shingo.sim.world;

import org.jspecify.annotations.NullMarked;
