/**
 * Arrival times: base stations that learn signals' times from vehicles, and answer for each other.
 */
@NullMarked
package shingo.studies.eta;

import org.jspecify.annotations.NullMarked;
