/**
 * The rolling-horizon planner behind {@code cop}.
 *
 * <p>A <i>label</i> is one way of reaching a second with a stage showing. It holds the cost so far
 * and the <i>state</i> of every queue. Times are seconds from now.
 */
@NullMarked
package shingo.agent.planning;

import org.jspecify.annotations.NullMarked;
