/**
 * Runs the real agents and guards under randomly drawn faults, and checks safety and recovery in
 * each run. When a check fails, it shrinks the faults to a small schedule that still fails it.
 */
@NullMarked
package shingo.sim.chaos;

import org.jspecify.annotations.NullMarked;
