/**
 * One agent beside one signal, on real sockets and the wall clock.
 *
 * <ul>
 *   <li>An <i>update</i> is a tenth of a second: the lights are updated, and a SPaT goes out.
 *   <li>A <i>tick</i> is a second: the agent plans.
 * </ul>
 *
 * <p>Updates, planning, the radio, the neighbours, the cabinet and the disk each have a thread, and
 * an update waits for none of the others.
 */
@NullMarked
package shingo.roadside;

import org.jspecify.annotations.NullMarked;
