/**
 * The interface through which a replay, the live view or a study follows a run. An observer sees a
 * frame of every tick, and can inject faults between ticks.
 */
@NullMarked
package shingo.sim.observer;

import org.jspecify.annotations.NullMarked;
