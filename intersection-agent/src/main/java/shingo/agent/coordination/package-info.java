/**
 * Finds the signals that belong together, their common cycle and each one's offset, from messages
 * between neighbours alone. It sets no lights: planning gets its result as a price.
 *
 * <p>In each round, a signal runs the queue model round its cycle, and tells each neighbour how the
 * departures towards it are spread. The receiver disperses them as TRANSYT does. The signal then
 * prices its own delay and stops for each length of cycle, and each neighbour's platoons at each
 * shift. Those of a cycle that it does not keep stand until the platoons have changed. A link joins
 * two signals if its best shift saves enough, so one over which the platoons have dispersed joins
 * nobody.
 *
 * <p>The signal that sends its neighbours the most traffic, less what it gets from them, leads. The
 * others decide in the order of their distance from it. The ranks of the planning order would not
 * do here, since on a two-way road they change from round to round. Under {@code --without order},
 * each signal sets its offset against all its neighbours at once.
 *
 * <p>The costs are summed towards the leader, which takes the cheapest cycle that keeps the busiest
 * signal clear of saturation. It also starts and stops the group, by comparing its cost with that
 * of running free. The more of the traffic is heard, the more a group must gain. Each signal then
 * takes the offset that is cheapest against the neighbours that decide before it.
 *
 * <p>Each message holds the sender's whole state, and travels inside a forecast. An agent of a
 * release without coordination skips that part.
 */
@NullMarked
package shingo.agent.coordination;

import org.jspecify.annotations.NullMarked;
