/**
 * Finds a controller by its name before a run starts, among Shingo's own controllers and those in
 * the user's plug-in jars.
 */
@NullMarked
package shingo.sim.plugin;

import org.jspecify.annotations.NullMarked;
