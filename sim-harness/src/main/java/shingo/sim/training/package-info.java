/**
 * The simulator as an environment for reinforcement learning, which the Python package drives. An
 * episode is an ordinary run whose controllers are told their stages from outside, once a step.
 */
@NullMarked
package shingo.sim.training;

import org.jspecify.annotations.NullMarked;
