/**
 * One intersection's agent. {@link shingo.agent.IntersectionActor} is its Akka actor, and {@link
 * shingo.agent.IntersectionAgent} is its logic: a state machine that takes beacons, cabinet reports
 * and neighbours' messages, and gives out stage requests, signal timing and forecasts. The
 * subpackages hold the steps in between.
 *
 * <p>A <i>tick</i> is one second of its work. A <i>round</i>, every fifth tick, agrees the ranks.
 */
@NullMarked
package shingo.agent;

import org.jspecify.annotations.NullMarked;
