/**
 * Turns the messages that an agent hears into a {@link shingo.agent.perception.Situation}, which is
 * a controller's only input. It matches beacons to lanes, orders the vehicles into queues, and
 * estimates the traffic that it cannot hear.
 *
 * <ul>
 *   <li>A <i>track</i> is what is known of one vehicle that is heard. It expires.
 *   <li>A <i>way</i> leads from a vehicle to the next stop line that it will meet.
 *   <li>An <i>arrival</i> is a vehicle, or an expected share of one, that is due at a stop line.
 * </ul>
 */
@NullMarked
package shingo.agent.perception;

import org.jspecify.annotations.NullMarked;
