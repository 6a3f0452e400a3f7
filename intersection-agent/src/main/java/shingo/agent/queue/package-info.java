/** The queue model with which {@code cop} and {@code wish} predict what a plan will cost. */
@NullMarked
package shingo.agent.queue;

import org.jspecify.annotations.NullMarked;
