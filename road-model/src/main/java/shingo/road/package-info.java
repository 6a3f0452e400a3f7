/**
 * The static street map. It holds no traffic.
 *
 * <ul>
 *   <li>A <i>road</i> runs one way between two junctions, and has lanes.
 *   <li>A <i>movement</i> is one lane-to-lane link across a junction.
 *   <li>A <i>segment</i> is a lane or a movement: anything that a vehicle can be on.
 * </ul>
 *
 * Ids are positions in the map's lists. Coordinates are metres east and north.
 */
@NullMarked
package shingo.road;

import org.jspecify.annotations.NullMarked;
