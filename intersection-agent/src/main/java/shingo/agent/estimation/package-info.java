/**
 * Estimates the traffic that is not heard. It chooses nothing.
 *
 * <p>Each stop-line lane has one {@link shingo.agent.estimation.LaneState}: the joint chance of its
 * flow and its queue. Each kind of evidence is a small class that weighs that state: probes that
 * stop or pass, detectors, counts of probes, the neighbours' platoons, and earlier days. A
 * <i>probe</i> is a vehicle with a radio.
 */
@NullMarked
package shingo.agent.estimation;

import org.jspecify.annotations.NullMarked;
