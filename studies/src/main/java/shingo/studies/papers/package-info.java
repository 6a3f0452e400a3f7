/** The experiments of published papers, run again. */
@NullMarked
package shingo.sim.experiment;

import org.jspecify.annotations.NullMarked;
