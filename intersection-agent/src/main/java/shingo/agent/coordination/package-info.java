/**
 * Finds the signals that belong together, their common cycle and each one's offset, from messages
 * between neighbours alone. It sets no lights: planning gets its result as a price.
 */
@NullMarked
package shingo.agent.coordination;

import org.jspecify.annotations.NullMarked;
