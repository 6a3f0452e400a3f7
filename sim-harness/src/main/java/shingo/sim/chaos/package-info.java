/**
 * Runs the real agents and guards under randomly drawn faults and equipment. It checks safety and
 * recovery in each run, and holds its delay against that of a twin without faults. When a check
 * fails, it shrinks the faults to a small schedule that still fails it.
 */
@NullMarked
package shingo.sim.chaos;

import org.jspecify.annotations.NullMarked;
