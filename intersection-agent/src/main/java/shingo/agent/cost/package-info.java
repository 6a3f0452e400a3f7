/**
 * What a vehicle's stops and delay cost: the emission paper's {@code c·(k·stops + delay)}, with the
 * weights of priority, the price of a long wait, and the price of room on a road. It knows nothing
 * of stages.
 */
@NullMarked
package shingo.agent.cost;

import org.jspecify.annotations.NullMarked;
