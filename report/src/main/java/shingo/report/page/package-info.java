/** The page that shows runs: its data, the films of runs, and the one file that holds them. */
@NullMarked
package shingo.sim.view;

import org.jspecify.annotations.NullMarked;
