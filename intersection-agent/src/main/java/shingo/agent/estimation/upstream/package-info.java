/**
 * Estimates the traffic that is not within hearing yet: the platoons that the signals upstream
 * report, the probes that nobody has told of, and queues that reach beyond radio range.
 */
@NullMarked
package shingo.agent.estimation.upstream;

import org.jspecify.annotations.NullMarked;
