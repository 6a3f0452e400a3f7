/**
 * Arrival times: base stations that learn signals' times from vehicles, and answer for each other.
 */
@NullMarked
package shingo.sim.eta;

import org.jspecify.annotations.NullMarked;
