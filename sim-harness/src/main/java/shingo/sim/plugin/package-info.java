/** Finds controllers by name, among Shingo's own and the user's jars. */
@NullMarked
package shingo.sim.plugin;

import org.jspecify.annotations.NullMarked;
