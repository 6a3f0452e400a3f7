/** The street side, which owns the lights and outlives its agent. */
@NullMarked
package shingo.agent.guard;

import org.jspecify.annotations.NullMarked;
