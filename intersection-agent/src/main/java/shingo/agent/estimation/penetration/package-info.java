/**
 * Estimates the share of vehicles that have a radio, from the counts of this signal and of others.
 */
@NullMarked
package shingo.agent.estimation.penetration;

import org.jspecify.annotations.NullMarked;
