/** Points, lines and map projections, on which both roads and signals are built. */
@NullMarked
package shingo.road.geometry;

import org.jspecify.annotations.NullMarked;
