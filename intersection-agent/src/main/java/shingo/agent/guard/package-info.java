/**
 * The last step before the lights. The guard takes an agent's stage requests, and shows them as far
 * as the map's conflicts, ambers, intergreens and minimum greens allow. It outlives its agent, and
 * runs the fixed plan when requests stop.
 *
 * <p>A request that is marked {@code hold} ends greens but starts none, so an agent can lengthen an
 * intergreen and can never shorten one. Where the steps of a simulation stretch an amber, the red
 * clearance after it is still kept whole. Red with amber never lasts longer than in the program. An
 * amber that the program shows between two reds is followed by 2 s of red, like any other.
 *
 * <p>If the program always ends a head's priority with amber, the arrow has its minimum green, its
 * amber and its red clearance before the head may yield, and oncoming traffic waits for them. When
 * a stage with a crossing ends, its vehicles keep their green for as long as that delays no other
 * vehicle, less a head start for the next crossings.
 *
 * <p>The maximum red spares only the heads that a request lists as vacant. The agent fills that
 * list, and a controller cannot. A head is vacant if its button has not been pressed, if the
 * working detectors of all its lanes have been free for 2 s and nobody is heard to wait, or if the
 * radio hears every vehicle, with good reception, and none waits. Neither the map's own plan nor
 * the transition into it is overruled.
 *
 * <p>In SUMO, the map's plan is run by SUMO's own controller. The guard can take a signal from that
 * controller at any moment, and returns it once both show the same lights and no minimum green or
 * clearance is running.
 */
@NullMarked
package shingo.agent.guard;

import org.jspecify.annotations.NullMarked;
