/** The Akka shell around an agent. */
@NullMarked
package shingo.agent.actor;

import org.jspecify.annotations.NullMarked;
