/**
 * The SUMO world, and the TraCI client that it is driven through. It reads traffic and sets lights.
 */
@NullMarked
package shingo.sim.traci;

import org.jspecify.annotations.NullMarked;
