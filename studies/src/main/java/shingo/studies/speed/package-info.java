/** Whole processes, timed side by side with SUMO. */
@NullMarked
package shingo.studies.speed;

import org.jspecify.annotations.NullMarked;
