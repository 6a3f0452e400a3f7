/** What to simulate: scenarios, the settings that they are read from, and their export to SUMO. */
@NullMarked
package shingo.sim.scenario;

import org.jspecify.annotations.NullMarked;
