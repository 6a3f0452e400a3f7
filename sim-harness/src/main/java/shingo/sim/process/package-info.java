/** Programs that Shingo starts, and the files that it makes for them. */
@NullMarked
package shingo.sim.process;

import org.jspecify.annotations.NullMarked;
