/**
 * What a unit in shadow mode can say of itself: how often its agent agreed with the lights, and
 * what it would have gained. The gain is the difference between two simulations of the traffic that
 * was heard, one under the real lights and one under a second agent.
 */
@NullMarked
package shingo.roadside.shadow;

import org.jspecify.annotations.NullMarked;
