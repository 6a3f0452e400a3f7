/**
 * One agent beside one signal, on real sockets and the wall clock.
 *
 * <ul>
 *   <li>A <i>beat</i> is a tenth of a second: the lights are updated, and a SPaT goes out.
 *   <li>A <i>tick</i> is a second: the agent plans.
 * </ul>
 *
 * <p>Beats, planning, the radio, the neighbours, the cabinet and the disk each have a thread, and a
 * beat waits for none of the others.
 */
@NullMarked
package shingo.roadside;

import org.jspecify.annotations.NullMarked;
