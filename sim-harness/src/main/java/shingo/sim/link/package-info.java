/**
 * The simulated radio and backhaul, through which every message passes. Whether a message is lost,
 * late or damaged is drawn from the seed, its sender, its receiver and its sequence number, so the
 * outcome does not depend on threads.
 */
@NullMarked
package shingo.sim.link;

import org.jspecify.annotations.NullMarked;
