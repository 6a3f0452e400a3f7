/**
 * What a vehicle's stops and delay cost: the emission paper's {@code c·(k·stops + delay)}, with the
 * weights of priority, the price of a long wait, and the price of room on a road. It knows nothing
 * of stages.
 *
 * <p>The paper prints a c of 2.53 for a diesel car and 1.67 for a bus. We compute c from the
 * emission model, unless {@code control.class-weights} is {@code printed}. A vehicle without a
 * radio is taken for a petrol car.
 */
@NullMarked
package shingo.agent.cost;

import org.jspecify.annotations.NullMarked;
