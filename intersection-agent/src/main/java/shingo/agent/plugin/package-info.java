/**
 * Adapts a controller that is written against {@code shingo.spi} to the agent's own controller
 * interface, so that it runs behind the same estimation and guard as the built-in ones.
 */
@NullMarked
package shingo.agent.plugin;

import org.jspecify.annotations.NullMarked;
