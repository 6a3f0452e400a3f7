/**
 * The interface that every controller is behind, and the list of them.
 *
 * <p>A <i>plan</i> is a timed list of stages. A controller only asks for stages: amber, all-red and
 * minimum greens are the guard's business.
 */
@NullMarked
package shingo.agent.control;

import org.jspecify.annotations.NullMarked;
