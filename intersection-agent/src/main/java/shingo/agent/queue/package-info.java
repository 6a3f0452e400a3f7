/**
 * The queue model with which {@code cop} and {@code wish} predict what a plan will cost. {@link
 * shingo.agent.queue.PlanningInput} lays a situation out in flat arrays, and {@link
 * shingo.agent.queue.QueueModel} runs its queues through a stage.
 */
@NullMarked
package shingo.agent.queue;

import org.jspecify.annotations.NullMarked;
