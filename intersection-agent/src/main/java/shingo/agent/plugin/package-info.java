/** Runs a controller from outside the project as one of the agent's own. */
@NullMarked
package shingo.agent.plugin;

import org.jspecify.annotations.NullMarked;
