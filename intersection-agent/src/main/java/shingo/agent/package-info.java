/**
 * One intersection's agent, as a plain state machine: messages in, messages out.
 *
 * <p>A <i>tick</i> is one second of its work. A <i>round</i>, every fifth tick, agrees the ranks.
 */
@NullMarked
package shingo.agent;

import org.jspecify.annotations.NullMarked;
