/**
 * Green waves and swirls: fixed plans whose offsets follow corridors and loops. Every agent works
 * out the same plan, from the map and the operator's settings alone.
 */
@NullMarked
package shingo.agent.wave;

import org.jspecify.annotations.NullMarked;
