/**
 * Estimates the traffic that is not heard. It chooses nothing.
 *
 * <p>Each stop-line lane has one {@link shingo.agent.estimation.LaneState}: the joint chance of its
 * flow and its queue. Each kind of evidence is a small class that weighs that state: probes that
 * stop or pass, detectors, counts of probes, the neighbours' platoons, and earlier days. A
 * <i>probe</i> is a vehicle with a radio.
 *
 * <p>Every lane is a lane group of its own, because the lanes of one road seldom share all their
 * lights. The first guess at its flow is that for which its green in the map's plan seems made, so
 * a lane that is never heard still has a flow and a queue. With very few radios and no detectors
 * the guess is higher, since nothing would soon show a green that is too short.
 */
@NullMarked
package shingo.agent.estimation;

import org.jspecify.annotations.NullMarked;
