/**
 * Tells when the traffic of the signals upstream will come, from the departures that they report.
 */
@NullMarked
package shingo.agent.estimation.platoons;

import org.jspecify.annotations.NullMarked;
