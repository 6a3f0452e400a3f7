/** The process that Shingo runs in, the programs that it starts, and their files. */
@NullMarked
package shingo.sim.process;

import org.jspecify.annotations.NullMarked;
