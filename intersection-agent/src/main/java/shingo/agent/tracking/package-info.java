/**
 * The first step of a tick. It turns beacons and neighbours' forecasts into vehicles on lanes, with
 * their distances, speeds and times of arrival. It guesses at nobody who is not heard: that is left
 * to {@code estimation}.
 *
 * <ul>
 *   <li>A <i>track</i> is what is known of one vehicle that is heard. It expires.
 *   <li>A <i>way</i> leads from a vehicle to the next stop line that it will meet.
 * </ul>
 */
@NullMarked
package shingo.agent.tracking;

import org.jspecify.annotations.NullMarked;
