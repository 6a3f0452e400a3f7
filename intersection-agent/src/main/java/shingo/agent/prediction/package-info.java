/**
 * The one queue model. From arrivals and greens, {@link shingo.agent.prediction.QueueModel} gives
 * departures, stops and delay, at the prices in {@code cost}. Every search and every forecast runs
 * it, at every share of radios. It keeps nothing from one decision to the next.
 *
 * <p>A {@link shingo.agent.prediction.Demand} lays a situation out for it. Known vehicles are
 * listed one by one, and the rest are a flow with a mean and a variance.
 *
 * <p>A lane is counted vehicle by vehicle while it holds one with priority, a bus that has stopped,
 * or a probe that waits for a red arrow and holds up the rest.
 */
@NullMarked
package shingo.agent.prediction;

import org.jspecify.annotations.NullMarked;
