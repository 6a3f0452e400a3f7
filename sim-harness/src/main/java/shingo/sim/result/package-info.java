/**
 * Measures a run: its delay, CO2, safety violations and trace hash, and their means over seeds.
 * Nothing here shares logic with the guard or the agents that it judges. The {@code report} module
 * formats the results.
 */
@NullMarked
package shingo.sim.result;

import org.jspecify.annotations.NullMarked;
