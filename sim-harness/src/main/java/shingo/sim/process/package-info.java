/**
 * Starts child processes such as SUMO, gives them temporary folders, and makes sure that neither
 * outlives Shingo.
 */
@NullMarked
package shingo.sim.process;

import org.jspecify.annotations.NullMarked;
