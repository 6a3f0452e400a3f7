/** The {@code cop} controller: a rolling-horizon search for the stages that cost least. */
@NullMarked
package shingo.agent.cop;

import org.jspecify.annotations.NullMarked;
