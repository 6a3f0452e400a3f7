/**
 * The emission COP as Togashi, Umedu and Higashino published it: a fixed cycle, stages in order.
 */
@NullMarked
package shingo.agent.cycle;

import org.jspecify.annotations.NullMarked;
