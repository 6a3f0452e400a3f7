/**
 * The interface that every control method implements, and the parts that several methods share. A
 * controller takes the situation from {@code estimation} once a second, and returns a decision,
 * which the agent sends to the guard.
 *
 * <p>A <i>plan</i> is a timed list of stages. A controller only asks for stages: amber, all-red and
 * minimum greens are the guard's business.
 */
@NullMarked
package shingo.agent.control;

import org.jspecify.annotations.NullMarked;
