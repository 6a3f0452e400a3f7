/** Searches a common cycle, splits, offsets and the order of turns, on the agents' queue model. */
@NullMarked
package shingo.timing.search;

import org.jspecify.annotations.NullMarked;
