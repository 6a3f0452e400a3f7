/** Turns counts into vehicles, and vehicles or memories into the flows that a plan is timed for. */
@NullMarked
package shingo.timing.demand;

import org.jspecify.annotations.NullMarked;
