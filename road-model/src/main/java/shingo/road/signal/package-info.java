/**
 * Signals as the map describes them.
 *
 * <ul>
 *   <li>A <i>head</i> is one light. It controls one or more movements, or a pedestrian crossing.
 *   <li>A <i>program</i> is the map's own fixed plan: a cycle of timed <i>steps</i>.
 *   <li>A <i>stage</i> is a set of heads green together that is worth holding. The other steps of a
 *       program only lead into a stage, lag behind it or clear the junction.
 *   <li>An <i>intergreen</i> runs from the end of one head's green to the start of a foe's.
 * </ul>
 */
@NullMarked
package shingo.road.signal;

import org.jspecify.annotations.NullMarked;
