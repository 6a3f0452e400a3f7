/**
 * The first step of a tick. It turns beacons and neighbours' forecasts into vehicles on lanes, with
 * their distances, speeds and times of arrival. It guesses at nobody who is not heard: that is left
 * to {@code estimation}.
 *
 * <ul>
 *   <li>A <i>track</i> is what is known of one vehicle that is heard. It expires.
 *   <li>A <i>way</i> leads from a vehicle to the next stop line that it will meet.
 * </ul>
 *
 * <p>A track whose beacons are lost is carried on by dead reckoning. It expires later the more loss
 * the agent measures. A new id is joined to a track that fell silent at that place. A vehicle that
 * announces no turn has one drawn from its lane and from learned shares, and if it keeps standing
 * at a green light, it is taken to wait for the nearest red one. Where positions err, a slow
 * vehicle that seems just past a red light stays in the queue.
 */
@NullMarked
package shingo.agent.tracking;

import org.jspecify.annotations.NullMarked;
