/**
 * The SUMO world, and the TraCI client on Netty that drives it. In each step it reads the vehicles,
 * and sets the lights that the guards show.
 */
@NullMarked
package shingo.sim.traci;

import org.jspecify.annotations.NullMarked;
