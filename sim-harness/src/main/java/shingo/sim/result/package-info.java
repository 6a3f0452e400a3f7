/** What is measured of a run, by observers that share no logic with the guard or the agents. */
@NullMarked
package shingo.sim.result;

import org.jspecify.annotations.NullMarked;
