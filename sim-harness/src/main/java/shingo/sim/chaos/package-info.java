/** Runs the agents under drawn faults, checks what must always hold, and shrinks what fails. */
@NullMarked
package shingo.sim.chaos;

import org.jspecify.annotations.NullMarked;
