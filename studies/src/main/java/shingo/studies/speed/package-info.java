/** Whole processes, timed side by side with SUMO. */
@NullMarked
package shingo.sim.speed;

import org.jspecify.annotations.NullMarked;
