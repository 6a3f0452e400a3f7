/**
 * Reads SUMO's configuration, network, route and additional files into a road map before a run
 * starts, and writes such files for exported grids, plans and routes.
 */
@NullMarked
package shingo.road.sumo;

import org.jspecify.annotations.NullMarked;
