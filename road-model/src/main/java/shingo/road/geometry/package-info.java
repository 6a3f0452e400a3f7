/**
 * Points, lines and map projections, on which both roads and signals are built. Map coordinates are
 * metres east and north, and positions in beacons are WGS-84.
 */
@NullMarked
package shingo.road.geometry;

import org.jspecify.annotations.NullMarked;
