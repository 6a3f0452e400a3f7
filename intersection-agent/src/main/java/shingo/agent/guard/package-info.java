/**
 * The last step before the lights. The guard takes an agent's stage requests, and shows them as far
 * as the map's conflicts, ambers, intergreens and minimum greens allow. It outlives its agent, and
 * runs the fixed plan when requests stop.
 */
@NullMarked
package shingo.agent.guard;

import org.jspecify.annotations.NullMarked;
